// Finds operands and product among bits whose names say nothing.
import { groupOf, type PortLayout } from './groups';
import type { Observer } from './observer';
import { products, signednesses } from './reading';

type Bits = readonly number[];

/** Product bit k is the first that operand bits k can move, which ranks the inputs. */
function rankInputs(observer: Observer, inputs: Bits, outputs: Bits): number[] | undefined {
  const movers = new Map(outputs.map((output) => [output, new Array<number>()]));
  for (const input of inputs) {
    for (const output of observer.movedBy(input, outputs)) movers.get(output)?.push(input);
  }
  const ranked = new Set<number>();
  while (ranked.size < inputs.length) {
    const fewest = [...movers.values()]
      .map((bits) => bits.filter((bit) => !ranked.has(bit)))
      .filter((bits) => bits.length > 0)
      .sort((x, y) => x.length - y.length)
      .at(0);
    if (!fewest || fewest.length > 2) return undefined;
    for (const bit of fewest) ranked.add(bit);
  }
  return [...ranked];
}

/** Gives each column of the product the output that follows it best, surest pairs first. */
function orderOutputs(observer: Observer, outputs: Bits, expected: readonly bigint[]): number[] {
  const digits = expected.map((value) =>
    BigInt.asUintN(outputs.length, value).toString(2).padStart(outputs.length, '0'),
  );
  const pairs = outputs.flatMap((_, column) => {
    const wanted = digits.map((text) => Number(text[outputs.length - 1 - column]));
    return outputs.map((output) => {
      const trace = observer.traces[output];
      let misses = 0;
      for (let lane = 0; lane < wanted.length; lane++) {
        misses += wanted[lane] ^ ((trace[lane >> 5] >>> lane) & 1);
      }
      return { column, output, misses };
    });
  });
  const order = new Array<number>(outputs.length).fill(-1);
  const free = new Set(outputs);
  for (const { column, output } of pairs.sort((x, y) => x.misses - y.misses)) {
    if (order[column] < 0 && free.delete(output)) order[column] = output;
  }
  return order;
}

/** The words are called a, b and p, with underscores added where a port has that name. */
export function* namelessLayouts(
  observer: Observer,
  inputs: Bits,
  outputs: Bits,
  portNames: readonly string[],
): Generator<PortLayout> {
  const fresh = (name: string): string => (portNames.includes(name) ? fresh(`${name}_`) : name);
  const layout = (a: Bits, b: Bits, product: Bits): PortLayout => ({
    a: groupOf(fresh('a'), a),
    b: groupOf(fresh('b'), b),
    product: groupOf(fresh('p'), product),
    isDoubtful: Math.min(a.length, b.length) < 4,
    isGuessed: true,
  });

  // Declaration order is all there is to go by when the low bits are approximate or broken.
  const half = inputs.length >> 1;
  yield layout(inputs.slice(0, half), inputs.slice(half), outputs);

  const ranked = rankInputs(observer, inputs, outputs);
  if (!ranked) return;
  // Two set bits give a product other than 0 only if they are in different operands.
  const b = ranked.slice(1).filter((bit) => observer.responds([ranked[0], bit], outputs));
  const a = ranked.filter((bit) => !b.includes(bit));
  if (a.length < 2 || b.length < 2) return;
  for (const signs of signednesses) {
    yield layout(a, b, orderOutputs(observer, outputs, products(observer, a, b, signs)));
  }
}
