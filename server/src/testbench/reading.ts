import { orUsageError, UsageError } from '../common/usage-error';
import { stateOf } from '../contract/claims';
import { binaryOf, bitsOf, digitsOf, wrongBitsOf } from '../contract/digits';
import { compare, wordText } from '../contract/reference';
import type { Spec } from '../contract/spec';
import type { PortValues, Word } from '../netlist/ports';
import type { CheckResult } from '../proof/results';
import { evaluate } from '../simulation/evaluate';
import type { Values } from '../simulation/results';
import { parseValue } from '../simulation/values';
import { recordCycles, waveformOf } from './cycle-record';
import {
  counterexampleBits,
  fitted,
  inputBits,
  inputValues,
  unsettled,
  type DesignUnderTest,
} from './dut';
import type { InputReading, Moment, Reading, SpecComparison, Waveform } from './results';

function readInput(word: Word, text: string): InputReading {
  const { name, width, signed } = word;
  const typed = orUsageError(() => parseValue(text, word));
  if (typed instanceof UsageError) return { name, width, signed, text, error: typed.message };
  const decimal = String(signed ? BigInt.asIntN(width, typed) : BigInt.asUintN(width, typed));
  return { name, width, signed, text, value: digitsOf(decimal, binaryOf(decimal, width)) };
}

export function comparisonOf(
  spec: Spec,
  values: PortValues,
  isApproximate: boolean,
): SpecComparison {
  const { left, width } = spec;
  const held = compare(spec, values);
  const { actual = 'x', expected = 'x' } =
    held ?? compare({ ...spec, when: undefined }, values) ?? {};
  // An output that is compared whole shows which of its bits are unknown.
  const output = left.op === 'word' && left.word.width === width ? left.word : undefined;
  const actualBits = output ? bitsOf(output, values) : binaryOf(actual, width);
  const expectedBits = binaryOf(expected, width);
  const isKnown = actual !== 'x' && expected !== 'x';
  const otherwise = isApproximate && isKnown ? 'inexact' : 'mismatch';
  return {
    spec: spec.text,
    output: output?.name,
    agreement: !held ? 'excluded' : held.matches ? 'match' : otherwise,
    actual: digitsOf(actual, actualBits),
    expected: digitsOf(expected, expectedBits),
    wrongBits: held ? wrongBitsOf(actualBits, expectedBits) : [],
    difference: isKnown ? String(BigInt(actual) - BigInt(expected)) : undefined,
  };
}

function notableIn(dut: DesignUnderTest, known?: CheckResult): Reading['notable'] {
  const { counterexample, errors } = known ?? {};
  const vector = counterexample?.inputs ?? errors?.worstInputs;
  const bits = vector && counterexampleBits(dut, vector);
  if (!bits) return undefined;
  const inputs = inputValues(dut, unsettled(dut, bits));
  return { kind: counterexample ? 'counterexample' : 'worst', inputs };
}

export function readingOf(
  dut: DesignUnderTest,
  given: Values,
  known?: CheckResult,
  { earlier, cycle }: Moment = {},
): Reading {
  const { circuit, bench, specs, reason, isApproximate } = dut;
  const texts = fitted(dut, given);
  const inputs = dut.inputs.map((word) => readInput(word, texts[word.name]));
  const reading: Reading = {
    state: stateOf(dut),
    specs: specs.map(({ text }) => text),
    reason,
    isApproximate,
    inputBits: new Set(dut.inputs.flatMap(({ bits }) => bits)).size,
    inputs,
    outputs: [],
    comparisons: [],
    notable: notableIn(dut, known),
  };
  if (inputs.some(({ error }) => error)) return reading;

  let values: PortValues;
  let waveform: Waveform | undefined;
  try {
    const trace = bench && recordCycles(dut, bench, texts, earlier, known?.counterexample);
    values = trace?.values ?? evaluate(circuit, inputBits(dut, [texts])[0]);
    waveform = trace && waveformOf(dut, bench, trace, cycle);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // Words that share bits disagree. The fields must stay, so that this can be mended.
    const last = inputs.length - 1;
    return { ...reading, inputs: inputs.with(last, { ...inputs[last], error: error.message }) };
  }
  return {
    ...reading,
    waveform,
    outputs: dut.outputs.map((word) => ({
      name: word.name,
      width: word.width,
      signed: word.signed,
      value: digitsOf(wordText(word, values), bitsOf(word, values)),
    })),
    comparisons: specs.map((spec) => comparisonOf(spec, values, isApproximate)),
  };
}
