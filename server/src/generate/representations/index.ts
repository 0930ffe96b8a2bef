import type { Design } from '../design';
import { addPartialProducts, addSummation } from '../multiplier';
import type { Plan } from '../plan';

/** The form in which the operands are multiplied. It adds every stage of the design. */
export interface Representation {
  readonly about: string;
  readonly build: (design: Design, plan: Plan) => void;
}

export interface Converter {
  readonly about: string;
}

export const twos: Representation = {
  about: 'The operands as they are.',
  build(design, { encoding, reduction, adder }) {
    addPartialProducts(design, encoding);
    addSummation(design, reduction, adder);
  },
};

export const representations: Readonly<Record<string, Representation>> = { twos };
export const converters: Readonly<Record<string, Converter>> = {};
