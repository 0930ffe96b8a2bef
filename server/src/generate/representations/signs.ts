// The stages that take the signs off the operands, and put the product's back.
import type { Row } from '../bits';
import type { Design } from '../design';
import { addFinalAdder, addReduction } from '../multiplier';
import type { Plan } from '../plan';
import type { Stage } from '../stage';
import { negatedIf, tree } from './converters';
import { xor } from './gates';

/** Makes the sign of the product the last input of the next stage. */
export type RecallSign = () => void;

/** The next stage sees what `convert` makes of a and b, as h and k. */
export function addOperandConversion(
  design: Design,
  { registered }: Plan,
  about: string,
  convert: (stage: Stage, name: string, operand: Row) => Row,
): RecallSign {
  design.addStage(
    'from_twos',
    about,
    (row) => ['h', 'k', 'sign'][row],
    (stage, [a, b]) => [
      ...Object.entries({ a, b }).map(([name, operand]) => {
        stage.heading(`Operand ${name}. A net may hold the inverse of what it is named for.`);
        return stage.positive(convert(stage, name, operand));
      }),
      [xor(stage, 'signs_differ', a.at(-1), b.at(-1))],
    ],
  );
  // As in the dissertation: the core then sees neither the conversion's delay nor its glitches.
  if (registered) design.addRegisters();
  return design.setAside();
}

/** Sums the partial products to a magnitude, then gives that its sign. */
export function addSignedSummation(
  design: Design,
  { reduction, adder, converter = tree }: Plan,
  recallSign: RecallSign,
): void {
  addReduction(design, reduction);
  addFinalAdder(design, adder, 'magnitude');
  recallSign();
  design.addStage(
    'to_twos',
    `Negates the magnitude when sign is set: a bit flips when any bit below it is set. ${converter.about}`,
    () => 'p',
    (stage, [magnitude, [sign]]) => {
      stage.heading('A net may hold the inverse of what it is named for.');
      const bits = Array.from({ length: stage.width }, (_, column) => magnitude[column]);
      return [stage.positive(negatedIf(stage, converter, 'p', bits, sign))];
    },
  );
}
