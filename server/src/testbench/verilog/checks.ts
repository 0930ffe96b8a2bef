import { binaryOf, bitsOf } from '../../contract/digits';
import { compare } from '../../contract/reference';
import { isSigned, wordsIn, type Spec } from '../../contract/spec';
import { portWords, type PortValues, type Word } from '../../netlist/ports';
import type { Vector } from '../../simulation/results';
import { parseValue } from '../../simulation/values';
import { literal } from '../../syntax/print';
import type { DesignUnderTest } from '../dut';
import type { Terms } from './terms';

/** One comparison that a testbench makes. Expressions are Verilog. */
export interface Check {
  readonly label: string;
  readonly width: number;
  readonly signed: boolean;
  readonly actual: string;
  readonly when?: string;
  /** Absent where nothing is expected of this vector. */
  expected(vector: Vector, values: PortValues): string | undefined;
}

/** The reference model judges a design, unless the design has none or may differ from it. */
export function hasReference({ specs, isApproximate }: DesignUnderTest): boolean {
  return specs.length > 0 && !isApproximate;
}

function specCheck(dut: DesignUnderTest, terms: Terms, spec: Spec): Check {
  const inputBits = new Set(dut.inputs.flatMap(({ bits }) => bits));
  // The model cannot know in advance what depends on the outputs of the design under test.
  const readsOutputs = wordsIn(spec.right).some(({ bits }) => bits.some((b) => !inputBits.has(b)));
  return {
    label: spec.text,
    width: spec.width,
    signed: isSigned(spec),
    actual: terms.expression(spec.left),
    when: spec.when && terms.condition(spec.when),
    expected(_, values) {
      if (readsOutputs) return terms.expression(spec.right);
      const reference = compare({ ...spec, when: undefined }, values);
      return reference && literal(binaryOf(reference.expected, spec.width));
    },
  };
}

function outputCheck(terms: Terms, word: Word, isRecorded: boolean): Check {
  const { name, width, signed } = word;
  return {
    label: name,
    width,
    signed,
    actual: terms.word(word),
    expected({ expected = {} }, values) {
      if (Object.hasOwn(expected, name))
        return literal(binaryOf(String(parseValue(expected[name], word)), width));
      const bits = bitsOf(word, values);
      return isRecorded && !bits.includes('x') ? literal(bits) : undefined;
    },
  };
}

/** Each spec, or else each output as it is now; and whatever the vectors themselves expect. */
export function checksOf(dut: DesignUnderTest, terms: Terms, vectors: readonly Vector[]): Check[] {
  const isRecorded = !hasReference(dut);
  const given = new Set(vectors.flatMap(({ expected = {} }) => Object.keys(expected)));
  const shown = new Set(dut.outputs.map(({ name }) => name));
  const ports = portWords(dut.circuit, 'output').filter(({ name }) => !shown.has(name));
  return [
    ...(isRecorded ? [] : dut.specs.map((spec) => specCheck(dut, terms, spec))),
    ...dut.outputs
      .filter(({ name }) => isRecorded || given.has(name))
      .map((word) => outputCheck(terms, word, isRecorded)),
    ...ports.filter(({ name }) => given.has(name)).map((word) => outputCheck(terms, word, false)),
  ];
}
