// 2C-SM-2C (Huang 2003, section 3.2.1).
import { addPartialProducts } from '../multiplier';
import { magnitudeOf, tree } from './converters';
import type { Representation } from './representation';
import { addOperandConversion, addSignedSummation } from './signs';

export const signMagnitude: Representation = {
  about: 'Multiplies the magnitudes, whose high bits stay 0 for small values of either sign.',
  convertsOperands: true,
  takesConverter: true,
  build(design, plan) {
    const { encoding, converter = tree } = plan;
    const recallSign = addOperandConversion(
      design,
      plan,
      `h = |a| and k = |b|: a bit of a negative number flips when any bit below it is set. ${converter.about}`,
      (stage, name, operand) => magnitudeOf(stage, converter, name, operand),
    );
    addPartialProducts(design, {
      about: encoding.about,
      build: (stage, factors) => encoding.build(stage, { ...factors, signed: false }),
    });
    addSignedSummation(design, plan, recallSign);
  },
};
