import { compare, wordText } from '../../contract/reference';
import { shownWords, type Expression, type Spec } from '../../contract/spec';
import type { Circuit } from '../../netlist/circuit';
import type { PortValues, Word } from '../../netlist/ports';
import { evaluate } from '../../simulation/evaluate';
import type { Counterexample, WordValue } from '../results';

function digitsOf({ bits }: Word, values: PortValues): string {
  return bits.reduce((lower, bit) => '01x'[values[bit]] + lower, '');
}

/** A plain word keeps its known bits. Arithmetic on an unknown bit leaves none, as in Verilog. */
function sideDigits(side: Expression, decimal: string, width: number, values: PortValues): string {
  if (decimal !== 'x')
    return BigInt.asUintN(width, BigInt(decimal)).toString(2).padStart(width, '0');
  const digits = side.op === 'word' ? digitsOf(side.word, values) : '';
  return digits.includes('x') ? digits.padStart(width, 'x').slice(-width) : 'x'.repeat(width);
}

function wordValue(
  name: string,
  role: WordValue['role'],
  decimal: string,
  binary: string,
): WordValue {
  const hex = binary
    .padStart(Math.ceil(binary.length / 4) * 4, '0')
    .replace(/.{4}/g, (nibble) => (nibble.includes('x') ? 'x' : parseInt(nibble, 2).toString(16)));
  return { name, role, decimal, hex, binary };
}

/** Only what the plain evaluator and integer arithmetic confirm is called a mismatch. */
export function replay(circuit: Circuit, spec: Spec, vector: Uint8Array): Counterexample {
  const values = evaluate(circuit, vector);
  const operands = shownWords(circuit, spec, 'input').map((word) =>
    wordValue(word.name, 'input', wordText(word, values), digitsOf(word, values)),
  );
  const inputs = Object.fromEntries(operands.map(({ name, decimal }) => [name, decimal]));
  const comparison = compare(spec, values);
  if (!comparison || comparison.matches) {
    throw new Error(`The simulators disagree on ${JSON.stringify(inputs)}.`);
  }
  const { expected, actual } = comparison;
  const { left, right, width } = spec;
  const wanted = sideDigits(right, expected, width, values);
  const got = sideDigits(left, actual, width, values);
  const wrongBits = Array.from({ length: width }, (_, bit) => bit).filter((bit) => {
    const digit = got[width - 1 - bit];
    return digit === 'x' || digit !== wanted[width - 1 - bit];
  });
  const name = left.op === 'word' ? left.word.name : spec.text.split('==')[0].trim();
  const words = [
    ...operands,
    wordValue(name, 'expected', expected, wanted),
    wordValue(name, 'actual', actual, got),
  ];
  return { inputs, expected, actual, words, wrongBits };
}
