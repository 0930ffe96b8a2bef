export const RISE = 0;
export const FALL = 1;
export const EDGES = [RISE, FALL] as const;
export type Edge = (typeof EDGES)[number];
export type ByEdge<Value> = readonly [rise: Value, fall: Value];

/** Values by input slew, then by output load. An axis may have one point. */
export interface Table {
  readonly slews: readonly number[];
  readonly loads: readonly number[];
  readonly values: readonly number[];
}

/** In place of an arc's pin: the clock edge that starts a path. */
export const FROM_CLOCK = -1;

export type Sense = 'positive' | 'negative' | 'either';

/** How a change at a pin reaches the output. Tables go by the output's edge. */
export interface Arc<Pin = number> {
  readonly pin: Pin;
  readonly sense: Sense;
  readonly delay: ByEdge<Table | undefined>;
  readonly slew: ByEdge<Table | undefined>;
}

export interface Input {
  readonly capacitance: ByEdge<number>;
  /** Spent inside the cell on a change of this pin, whatever the output does; averaged. */
  readonly energy: readonly Table[];
}

export interface Electrical {
  /** By pin; of a register, its data, clock, clear and preset. */
  readonly inputs: readonly Input[];
  readonly outputCapacitance: number;
  readonly arcs: readonly Arc[];
  /** Spent inside the cell on a change of its output; averaged. */
  readonly energy: readonly Table[];
  /** Spent on a change of the output, for each unit of load: half the supply voltage squared. */
  readonly energyPerLoad: number;
}

export const UNLOADED: Input = { capacitance: [0, 0], energy: [] };

export function linearTable(atNoLoad: number, perLoad = 0): Table {
  return perLoad === 0
    ? { slews: [0], loads: [0], values: [atNoLoad] }
    : { slews: [0], loads: [0, 1], values: [atNoLoad, atNoLoad + perLoad] };
}

export function fixedArc<Pin>(pin: Pin, sense: Sense, delay: number): Arc<Pin> {
  const table = linearTable(delay);
  return { pin, sense, delay: [table, table], slew: [undefined, undefined] };
}

/** The first point of the segment that holds the value, or of the nearest one. */
function segmentOf(axis: readonly number[], value: number): number {
  let index = 0;
  while (index < axis.length - 2 && axis[index + 1] < value) index++;
  return index;
}

function shareOf(axis: readonly number[], index: number, value: number): number {
  return axis.length === 1 ? 0 : (value - axis[index]) / (axis[index + 1] - axis[index]);
}

/** Bilinear inside the table, and extrapolated outside it, as timing analysers do. */
export function lookUp({ slews, loads, values }: Table, slew: number, load: number): number {
  const row = segmentOf(slews, slew);
  const column = segmentOf(loads, load);
  const down = shareOf(slews, row, slew);
  const across = shareOf(loads, column, load);
  const along = (first: number): number =>
    across === 0 ? values[first] : values[first] + across * (values[first + 1] - values[first]);
  const upper = along(row * loads.length + column);
  return down === 0 ? upper : upper + down * (along((row + 1) * loads.length + column) - upper);
}

export function meanOf(tables: readonly Table[], slew: number, load: number): number {
  const total = tables.reduce((sum, table) => sum + lookUp(table, slew, load), 0);
  return tables.length === 0 ? 0 : total / tables.length;
}

export function passes(sense: Sense, from: Edge, to: Edge): boolean {
  return sense === 'either' || (sense === 'positive') === (from === to);
}

export function dependsOnLoad({ arcs }: Electrical): boolean {
  return arcs.some(({ delay }) => delay.some((table) => table && table.loads.length > 1));
}
