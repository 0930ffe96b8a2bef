// A sign-magnitude multiplier negates its result, or not, so no bit inside it has one weight. With
// the operands' signs held, each has.
import type { Spec } from '../../contract/spec';
import type { CircuitGraph } from '../../logic/from-circuit';
import { nodeOf, type Literal } from '../../logic/graph';

const MOST_SIGNS = 3;
/** A conditional negation has a late gate for every bit of the result; other designs have a few. */
const LEAST_SHARE_OF_BITS = 0.4;

/** For each node, a bit for each operand that it depends on, apart from the `ignored` inputs. */
function operandsBelow(
  { graph, value }: CircuitGraph,
  { inputs }: Spec,
  ignored: readonly number[] = [],
): Int32Array {
  const operands = new Int32Array(graph.size);
  inputs.forEach(({ bits }, operand) => {
    for (const bit of bits) operands[nodeOf(value[bit])] = 1 << Math.min(operand, 30);
  });
  for (const node of [0, ...ignored]) operands[node] = 0;
  for (let node = graph.firstGate; node < graph.size; node++)
    operands[node] = operands[nodeOf(graph.left(node))] | operands[nodeOf(graph.right(node))];
  return operands;
}

const isMixed = (operands: number): boolean => (operands & (operands - 1)) !== 0;

/** What the gates read that depend on several operands. */
function readByMixed({ graph }: CircuitGraph, operands: Int32Array): Literal[] {
  const read: Literal[] = [];
  for (let node = graph.firstGate; node < graph.size; node++)
    if (isMixed(operands[node])) read.push(graph.left(node), graph.right(node));
  return read;
}

/** The input nodes of the operands' signs, where they steer the end of the design; else none. */
export function steeringSigns(circuit: CircuitGraph, spec: Spec): number[] {
  const signs = spec.inputs
    .filter(({ signed }) => signed)
    .map(({ bits }) => nodeOf(circuit.value[bits[bits.length - 1]]))
    .filter((node) => node > 0);
  if (signs.length > MOST_SIGNS) return [];
  const operands = operandsBelow(circuit, spec, signs);
  const steered = readByMixed(circuit, operands).filter((read) => operands[nodeOf(read)] === 0);
  return steered.length >= LEAST_SHARE_OF_BITS * spec.width ? signs : [];
}

/** The nodes on one operand alone that the multiplier proper reads, each in the polarity first read. */
export function magnitudeBits(circuit: CircuitGraph, spec: Spec): Map<number, Literal> {
  const operands = operandsBelow(circuit, spec);
  const read = readByMixed(circuit, operands).filter((each) => !isMixed(operands[nodeOf(each)]));
  return new Map(read.reverse().map((literal) => [nodeOf(literal), literal]));
}

/** Each case once for every value of the signs that it leaves free. */
export function splitBy(
  signs: readonly number[],
  cases: readonly ReadonlyMap<number, boolean>[],
): ReadonlyMap<number, boolean>[] {
  return signs.reduce(
    (split, sign) =>
      split.flatMap((held) =>
        held.has(sign) ? held : [false, true].map((level) => new Map(held).set(sign, level)),
      ),
    [...cases],
  );
}
