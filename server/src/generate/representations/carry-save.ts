// Negation of two rows with no carry chain (Huang 2003, equations 3.23 to 3.26).
import { columnOf, isWire, not, type Bit } from '../bits';
import type { Count } from '../counter';
import type { Design } from '../design';
import { scalars, type Part } from '../part';
import type { Stage } from '../stage';
import { and, xor } from './gates';

const negatingHalfAdder: Part = {
  name: 'negating_half_adder',
  about: 'x + y, or ~x + ~y when sign is set.',
  inputs: scalars('x y sign not_sign'),
  outputs: scalars('sum carry'),
  body: ['assign sum = x ^ y;', 'assign carry = ~(~(x & y) & not_sign | (x | y) & sign);'],
};

function negateColumn(stage: Stage, column: number, [x, y]: readonly Bit[], sign: Bit): Count {
  const name = `neg${column}`;
  if (column === stage.width - 1) return { sum: xor(stage, `${name}_sum`, x, y), carry: undefined };
  // Each row's negation lacks a 1. Together they are one sign, of weight 2.
  if (column === 1) {
    return {
      sum: xor(stage, `${name}_sum`, xor(stage, `${name}_differ`, x, y), sign),
      carry: xor(stage, `${name}_carry`, and(stage, `${name}_both`, x, y), sign),
    };
  }
  if (isWire(x) && isWire(y)) {
    const [[sum], [carry]] = stage.place(negatingHalfAdder, name, [[x], [y], [sign], [not(sign)]]);
    return { sum, carry };
  }
  // Beside a constant, only one term of the carry is left.
  const [constant, other] = isWire(x) ? [y, x] : [x, y];
  const terms = constant ? [other, not(sign)] : [not(other), sign];
  return { sum: xor(stage, name, x, y), carry: and(stage, `${name}_carry`, terms[0], terms[1]) };
}

/** Its inputs are at most two rows, then the sign. */
export function addCarrySaveNegation(design: Design): void {
  design.addStage(
    'to_twos',
    'Negates both rows when sign is set: (sums ^ sign) + (carries ^ sign) + 2 sign, in carry-save form.',
    (row) => ['signed_sums', 'signed_carries'][row],
    (stage, inputs) => {
      const [rows, [sign]] = [inputs.slice(0, -1), inputs[inputs.length - 1]];
      const columns = Array.from({ length: stage.width }, (_, column) =>
        negateColumn(stage, column, columnOf(rows, column), sign),
      );
      return [
        columns.map(({ sum }) => sum),
        [undefined, ...columns.slice(0, -1).map(({ carry }) => carry)],
      ];
    },
  );
}
