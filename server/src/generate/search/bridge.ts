// Between the generator's stages and the search's plain numbers.
import { isWire, not, ONE, type Bit, type Row, type Wire } from '../bits';
import type { Characteriser } from '../characteriser';
import type { Encoding } from '../choice';
import { Design, type Operands } from '../design';
import { addPartialProducts, addSummation } from '../multiplier';
import { roles, type Role, type RoleFigures } from '../roles';
import type { Stage } from '../stage';
import type { Placement, Problem, Solution } from './problem';

const stems: Record<Role, string> = {
  full: 'fa',
  half: 'ha',
  halfPlusOne: 'ha',
  plusOne: 'inc',
  parity: 'x',
  and: 'p',
  or: 'g',
  carry: 'g',
};

function wiresOf(rows: readonly Row[]): { wire: Wire; column: number }[] {
  return rows.flatMap((row) =>
    row.flatMap((bit, column) => (isWire(bit) ? { wire: bit, column } : [])),
  );
}

export function problemOf(
  characteriser: Characteriser,
  operands: Operands,
  encoding: Encoding,
): Problem {
  const encode = (
    turnsRow: (row: number) => boolean,
  ): { rows: readonly Row[]; transistors: number } => {
    const design = new Design('trial', operands, characteriser);
    return {
      rows: addPartialProducts(design, encoding, turnsRow),
      transistors: design.transistors,
    };
  };
  const { rows, transistors } = encode(() => false);
  const wires = wiresOf(rows);
  // A row's number is read off bit by bit: from which bits turn round with all the rows that have that bit set.
  const turnsWith = wires.map(() => 0);
  for (let bit = 1; bit <= rows.length; bit *= 2) {
    wiresOf(encode((row) => ((row + 1) & bit) !== 0).rows).forEach(({ wire }, index) => {
      if (wire.inverted !== wires[index].wire.inverted) turnsWith[index] += bit;
    });
  }
  const shapesOf = (role: Role): RoleFigures[] =>
    characteriser
      .variants(role)
      .map(({ invertedInputs, invertedOutputs, transistors, delays }) => ({
        invertedInputs,
        invertedOutputs,
        transistors,
        delays,
      }));
  return {
    width: operands.a + operands.b,
    sources: wires.map(({ wire, column }, index) => ({
      column,
      arrival: wire.net.arrival,
      inverted: wire.inverted,
      turnsWith: turnsWith[index] - 1,
    })),
    ones: rows.flatMap((row) => row.flatMap((bit, column) => (bit === ONE ? column : []))),
    transistors,
    shapes: Object.fromEntries(
      Object.keys(roles).map((role) => [role, shapesOf(role as Role)]),
    ) as Record<Role, RoleFigures[]>,
    inverter: characteriser.inverter,
    scale: scaleOf(characteriser),
  };
}

export function realise(
  design: Design,
  encoding: Encoding,
  { turnedRows, placements, leftovers, product }: Solution,
): void {
  const signals = wiresOf(
    addPartialProducts(design, encoding, (row) => turnedRows.includes(row)),
  ).map(({ wire }) => wire);
  const placeAll = (stage: Stage, some: readonly Placement[]): void => {
    some.forEach(({ role, variant, column, inputs, output }, index) => {
      if (index === 0 || some[index - 1].column !== column) stage.heading(`Column ${column}`);
      const pins = inputs.map((signal) => signals[signal]);
      stage
        .placeVariant(
          stage.characteriser.variants(role)[variant],
          stage.numbered(`${stems[role]}${column}`),
          pins,
        )
        .forEach((wire, pin) => (signals[output + pin] = wire));
    });
  };
  const about = 'Found by search. A net may hold the inverse of what it is named for.';
  const reduce = (stage: Stage): Row[] => {
    placeAll(
      stage,
      placements.filter(({ isInTree }) => isInTree),
    );
    return [0, 1, 2].map((row) =>
      leftovers.map((left): Bit => (row < left.length ? signals[left[row]] : undefined)),
    );
  };
  const add = (stage: Stage, rows: readonly Row[]): Row => {
    for (const { wire, column } of wiresOf(rows))
      signals[leftovers[column][rows.findIndex((row) => row[column] === wire)]] = wire;
    placeAll(
      stage,
      placements.filter(({ isInTree }) => !isInTree),
    );
    return product.map(({ signal, plusOne }) => {
      const bit = signal < 0 ? undefined : signals[signal];
      return plusOne ? not(bit) : bit;
    });
  };
  addSummation(design, { about, build: reduce }, { about, build: add });
}

/** About what an XOR is worth in static CMOS. */
const INVERTERS_IN_XOR = 6;

function scaleOf(characteriser: Characteriser): Problem['scale'] {
  const { transistors, delay } = characteriser.inverter;
  const [xor] = characteriser.variants('parity');
  return {
    cost: transistors || xor.transistors / INVERTERS_IN_XOR || 1,
    delay: delay || Math.max(...xor.delays) / INVERTERS_IN_XOR || 1,
  };
}
