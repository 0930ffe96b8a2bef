import type { Circuit } from '../../netlist/circuit';
import { portSignals, type Word } from '../../netlist/ports';
import type { Expression, Spec } from '../spec';
import { isConvincing, merit } from './evidence';
import { namedGroups, namedLayouts, type Group, type PortLayout } from './groups';
import { namelessLayouts } from './nameless';
import { Observer } from './observer';
import { read, signednesses, type ProductFit, type Signs } from './reading';

/** A one-bit operand makes a row of AND gates, which nobody calls a multiplier. */
const LEAST_OPERAND_BITS = 2;
const MOST_OPERAND_BITS = 1024;
/** Finding nameless operands simulates the circuit once per input. */
const MOST_NAMELESS_INPUTS = 256;

/** Leaves out inputs that nothing reads, such as a clock kept for the interface's sake. */
function usedGroups(circuit: Circuit, groups: Group[]): Group[] {
  if (groups.length <= 2) return groups;
  const isRead = new Uint8Array(circuit.firstGate);
  const outputs = circuit.ports.filter(({ direction }) => direction === 'output');
  for (const signals of [circuit.pins, ...outputs.map((port) => port.signals)]) {
    for (const signal of signals) if (signal < isRead.length) isRead[signal] = 1;
  }
  const signals = portSignals(circuit);
  return groups.filter(({ bits }) => bits.some((bit) => isRead[signals[bit]]));
}

function* layoutsOf(circuit: Circuit, observer: () => Observer): Generator<PortLayout> {
  const inputs = usedGroups(circuit, namedGroups(circuit, 'input'));
  const outputs = namedGroups(circuit, 'output');
  const [inputBits, outputBits] = [inputs, outputs].map((groups) =>
    groups.flatMap(({ bits }) => bits),
  );
  if (inputs.length === 2) yield* namedLayouts(inputs[0], inputs[1], outputs);

  const isScalar = circuit.ports.every(({ signals }) => signals.length === 1);
  const mayBeNameless =
    (isScalar || inputs.length === 1) &&
    inputBits.length >= 2 * LEAST_OPERAND_BITS &&
    inputBits.length <= MOST_NAMELESS_INPUTS &&
    outputBits.length * 2 >= inputBits.length &&
    outputBits.length <= inputBits.length * 2;
  if (mayBeNameless && observer().gates >= inputBits.length ** 2 / 8) {
    const names = circuit.ports.map(({ name }) => name);
    yield* namelessLayouts(observer(), inputBits, outputBits, names);
  }
}

function isPlausible({ a, b, product }: PortLayout): boolean {
  return (
    Math.min(a.width, b.width, product.width) >= LEAST_OPERAND_BITS &&
    Math.max(a.width, b.width, product.width / 4) <= MOST_OPERAND_BITS
  );
}

/** The declared signedness comes first, and so wins where a truncated product cannot tell. */
function* readingsOf(observer: Observer, layout: PortLayout): Generator<ProductFit> {
  const { a, b, product } = layout;
  const declared: Signs = [a.signed, b.signed];
  const others = signednesses.filter(([x, y]) => x !== a.signed || y !== b.signed);
  const dropped = a.width + b.width - product.width;
  for (const shift of dropped > 0 && product.width >= 4 ? [0, dropped] : [0]) {
    for (const signs of [declared, ...others]) yield read(observer, layout, signs, shift);
  }
}

function specOf({ layout, signs, shift }: ProductFit): Spec {
  const groups = [layout.a, layout.b, layout.product];
  const signed = [...signs, signs[0] || signs[1]];
  const [a, b, p] = groups.map(({ name, width, bits }, index): Word => ({
    name,
    width,
    bits,
    signed: signed[index],
  }));
  const texts = groups.map(({ name, text = name }) => text);
  const factors = signs.map((isSigned, index) =>
    isSigned ? `signed(${texts[index]})` : texts[index],
  );
  const productText = factors.join(' * ');
  const product: Expression = {
    op: '*',
    left: { op: 'word', word: a },
    right: { op: 'word', word: b },
  };
  return {
    text: `${texts[2]} == ${shift > 0 ? `(${productText}) >> ${shift}` : productText}`,
    inputs: [a, b],
    outputs: [p],
    left: { op: 'word', word: p },
    right: shift > 0 ? { op: '>>', operand: product, by: shift } : product,
    width: p.width,
  };
}

/** The product that the circuit computes or is meant to compute, if it is a multiplier. */
export function recognise(circuit: Circuit): Spec | undefined {
  let made: Observer | undefined;
  const observer = (): Observer => (made ??= new Observer(circuit));
  const inexact: ProductFit[] = [];
  for (const layout of layoutsOf(circuit, observer)) {
    if (!isPlausible(layout)) continue;
    for (const reading of readingsOf(observer(), layout)) {
      if (reading.exact === 1) return specOf(reading);
      inexact.push(reading);
    }
  }
  const best = inexact
    .filter((reading) => isConvincing(observer(), reading))
    .map((reading) => ({ reading, merit: merit(observer(), reading) }))
    .sort((x, y) => y.merit - x.merit)
    .at(0);
  return best && specOf(best.reading);
}
