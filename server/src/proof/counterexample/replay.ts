import { binaryOf, bitsOf, digitsOf, wrongBitsOf } from '../../contract/digits';
import { compare, wordText } from '../../contract/reference';
import { shownWords, type Expression, type Spec } from '../../contract/spec';
import type { Circuit } from '../../netlist/circuit';
import type { PortValues } from '../../netlist/ports';
import { evaluate } from '../../simulation/evaluate';
import type { Counterexample, WordValue } from '../results';

/** A plain word keeps its known bits. Arithmetic on an unknown bit leaves none, as in Verilog. */
function sideDigits(side: Expression, decimal: string, width: number, values: PortValues): string {
  if (decimal !== 'x') return binaryOf(decimal, width);
  const digits = side.op === 'word' ? bitsOf(side.word, values) : '';
  return digits.includes('x') ? digits.padStart(width, 'x').slice(-width) : 'x'.repeat(width);
}

/** Only what the plain evaluator and integer arithmetic confirm is called a mismatch. */
export function replay(circuit: Circuit, spec: Spec, vector: Uint8Array): Counterexample {
  const values = evaluate(circuit, vector);
  const operands = shownWords(circuit, spec, 'input').map((word): WordValue => ({
    name: word.name,
    role: 'input',
    ...digitsOf(wordText(word, values), bitsOf(word, values)),
  }));
  const inputs = Object.fromEntries(operands.map(({ name, decimal }) => [name, decimal]));
  const comparison = compare(spec, values);
  if (!comparison || comparison.matches) {
    throw new Error(`The simulators disagree on ${JSON.stringify(inputs)}.`);
  }
  const { expected, actual } = comparison;
  const { left, right, width } = spec;
  const wanted = sideDigits(right, expected, width, values);
  const got = sideDigits(left, actual, width, values);
  const name = left.op === 'word' ? left.word.name : spec.text.split('==')[0].trim();
  const words: WordValue[] = [
    ...operands,
    { name, role: 'expected', ...digitsOf(expected, wanted) },
    { name, role: 'actual', ...digitsOf(actual, got) },
  ];
  return { inputs, expected, actual, words, wrongBits: wrongBitsOf(got, wanted) };
}
