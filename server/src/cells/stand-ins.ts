// Any design needs NOT, AND, OR, XOR and registers. Those that a library lacks are made of its gates.
import { tidy } from '../common/round';
import type { Cell, CellFunction, StorageKind } from './cell';
import { bestGate, bestOf, type OUTLINES } from './choices';
import {
  fixedArc,
  FROM_CLOCK,
  linearTable,
  meanOf,
  UNLOADED,
  type Electrical,
  type Sense,
} from './electrical';
import { inverse, joined, pinOf } from './formula';

type Kind = keyof typeof OUTLINES | StorageKind;
/** The gates on the longest path, then those beside it. */
type Recipe = readonly [path: readonly Kind[], beside?: readonly Kind[]];

interface Need {
  readonly kind: Kind;
  readonly name: string;
  readonly logic: CellFunction;
  readonly sense: Sense;
  readonly recipes: readonly Recipe[];
}

const pair = (op: 'and' | 'or' | 'xor'): CellFunction => ({
  pins: ['A', 'B'],
  formula: joined(op, [pinOf(0), pinOf(1)]),
});
const register = { logic: { pins: ['D'], formula: pinOf(0) }, sense: 'either' } as const;

/** Each may use those before it. */
const needs: readonly Need[] = [
  {
    kind: 'not',
    name: 'NOT',
    logic: { pins: ['A'], formula: inverse(pinOf(0)) },
    sense: 'negative',
    recipes: [[['nand']], [['nor']]],
  },
  {
    kind: 'and',
    name: 'AND2',
    logic: pair('and'),
    sense: 'positive',
    recipes: [[['nand', 'not']], [['not', 'nor'], ['not']], [['not', 'or', 'not'], ['not']]],
  },
  {
    kind: 'or',
    name: 'OR2',
    logic: pair('or'),
    sense: 'positive',
    recipes: [[['nor', 'not']], [['not', 'nand'], ['not']], [['not', 'and', 'not'], ['not']]],
  },
  {
    kind: 'xor',
    name: 'XOR2',
    logic: pair('xor'),
    sense: 'either',
    recipes: [
      [['xnor', 'not']],
      [['nand', 'nand', 'nand'], ['nand']],
      [['and', 'nor'], ['nor']],
      [['and', 'not', 'and'], ['or']],
    ],
  },
  {
    kind: 'latch',
    name: 'LATCH',
    ...register,
    recipes: [
      [['nand', 'nand', 'nand'], ['nand']],
      [['not', 'and', 'or'], ['and']],
    ],
  },
  {
    kind: 'rising',
    name: 'DFF',
    ...register,
    recipes: [[['not', 'falling']], [['latch'], ['latch', 'not']]],
  },
  { kind: 'falling', name: 'DFFN', ...register, recipes: [[['not', 'rising']]] },
];

const isStorage = (kind: Kind): kind is StorageKind =>
  ['rising', 'falling', 'latch'].includes(kind);

function find(cells: readonly Cell[], kind: Kind): number | undefined {
  return isStorage(kind) ? bestOf(cells, ({ storage }) => storage === kind) : bestGate(cells, kind);
}

function sum(members: readonly number[], figure: (member: number) => number): number {
  return tidy(members.reduce((total, member) => total + figure(member), 0));
}

function standIn(
  cells: readonly Cell[],
  electrical: readonly Electrical[],
  { kind, name, logic, sense }: Need,
  [path, beside = []]: Recipe,
): { cell: Cell; electrical: Electrical } | undefined {
  const members = [...path, ...beside].flatMap((each) => find(cells, each) ?? []);
  if (members.length < path.length + beside.length) return undefined;
  const storage = isStorage(kind) ? kind : undefined;
  const delay = sum(members.slice(0, path.length), (member) => cells[member].delay);
  const { inputs, energyPerLoad } = electrical[members[0]];
  const { capacitance } = inputs[0];
  const pins = storage ? [FROM_CLOCK] : [...logic.pins.keys()];
  const energy = sum(members, (member) => meanOf(electrical[member].energy, 0, capacitance[0]));
  return {
    cell: {
      name: `≈${name}`,
      ...logic,
      cost: sum(members, (member) => cells[member].cost),
      transistors: sum(members, (member) => cells[member].transistors),
      area: cells[0].area === undefined ? undefined : sum(members, (at) => cells[at].area ?? 0),
      delay,
      storage,
      isStandIn: true,
    },
    electrical: {
      inputs: storage
        ? [inputs[0], inputs[0], UNLOADED, UNLOADED]
        : logic.pins.map(() => ({ capacitance, energy: [] })),
      outputCapacitance: 0,
      arcs: pins.map((pin) => fixedArc(pin, sense, delay)),
      energy: [linearTable(energy)],
      energyPerLoad,
    },
  };
}

/** False where the library has too few gates to make the rest. */
export function addStandIns(cells: Cell[], electrical: Electrical[]): boolean {
  for (const need of needs) {
    if (find(cells, need.kind) !== undefined) continue;
    const best = need.recipes
      .flatMap((recipe) => standIn(cells, electrical, need, recipe) ?? [])
      .sort((a, b) => a.cell.cost - b.cell.cost)
      .at(0);
    if (!best) return false;
    cells.push(best.cell);
    electrical.push(best.electrical);
  }
  return true;
}
