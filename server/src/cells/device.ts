// Takes one library cell apart into gates with one output each.
import { tidy } from '../common/round';
import type { Cell, Formula, CellFunction, StorageKind } from './cell';
import {
  isConstant,
  type CellDefinition,
  type LibraryDefinition,
  type OutputPin,
  type State,
} from './definition';
import { fixedArc, FROM_CLOCK, lookUp, UNLOADED, type Arc, type Electrical } from './electrical';
import { inverse, pinOf, senseOf, substituted, truthTable } from './formula';
import { inUsualShape, transistorsFor } from './shape';

export interface Gate {
  readonly cell: Cell;
  readonly electrical: Electrical;
  readonly reads: readonly string[];
  readonly drives: string;
}

interface GateOutline extends Pick<Cell, 'storage' | 'resets'> {
  readonly logic: CellFunction;
  readonly reads: readonly string[];
  readonly drives: string;
  /** Absent on a gate inside the cell, which takes no time. */
  readonly output?: OutputPin;
}

const STORAGE_TRANSISTORS = { rising: 16, falling: 16, latch: 8 };
/** A typical delay is taken with this many of the cell's own pins as its load. */
const TYPICAL_FAN_OUT = 2;

const nameOf = ({ pins, formula }: CellFunction): string | undefined =>
  formula.op === 'pin' ? pins[formula.pin] : undefined;

function gateOutline(logic: CellFunction, drives: string, output?: OutputPin): GateOutline {
  const shaped = inUsualShape(logic);
  // An arc may start at a pin that the function does not name, such as another output.
  const timed = (output?.arcs ?? []).flatMap(({ pin }) => pin ?? []);
  const reads = [...new Set([...shaped.pins, ...timed])];
  return { logic: { pins: reads, formula: shaped.formula }, reads, drives, output };
}

/** With the state's inverse written as such, and the state under the name of its net. */
function overState({ pins, formula }: CellFunction, { names }: State, net: string): CellFunction {
  const renamed = [...new Set(pins.map((pin) => (names.includes(pin) ? net : pin)))];
  const read = (index: number): Formula => {
    const name = pins[index];
    const pin = pinOf(renamed.indexOf(names.includes(name) ? net : name));
    return name === names[1] ? inverse(pin) : pin;
  };
  return { pins: renamed, formula: substituted(formula, read) };
}

function storageOutlines(state: State, outputs: readonly OutputPin[]): GateOutline[] {
  const direct = outputs.find(({ logic }) => nameOf(logic) === state.names[0]);
  const net = direct?.name ?? state.names[0];
  const inner: GateOutline[] = [];
  const netFor = (role: string, written?: CellFunction): string => {
    if (!written) return '0';
    const logic = overState(written, state, net);
    if (nameOf(logic) === undefined) inner.push(gateOutline(logic, `${role} `));
    return nameOf(logic) ?? `${role} `;
  };
  const isFalling = state.kind === 'flip-flop' && state.clock.formula.op === 'not';
  const clock = isFalling ? { ...state.clock, formula: inverse(state.clock.formula) } : state.clock;
  const storage: StorageKind = state.kind === 'latch' ? 'latch' : isFalling ? 'falling' : 'rising';
  const reads = [
    netFor('data', state.data),
    netFor('clock', clock),
    netFor('clear', state.clear),
    netFor('preset', state.preset),
  ];
  const register: GateOutline = {
    logic: { pins: [nameOf(state.data) ?? 'D'], formula: pinOf(0) },
    storage,
    resets: { clear: state.clear !== undefined, preset: state.preset !== undefined },
    reads,
    drives: net,
    output: direct,
  };
  const others = outputs
    .filter((output) => output !== direct)
    .map((output) => gateOutline(overState(output.logic, state, net), output.name, output));
  return [register, ...inner, ...others];
}

function outlinesOf({ state, inputs, outputs }: CellDefinition): GateOutline[] {
  if (state) return storageOutlines(state, outputs);
  if (outputs.length > 0) return outputs.map((pin) => gateOutline(pin.logic, pin.name, pin));
  // A filler or a diode does nothing, but has area and may load a net.
  return [gateOutline({ pins: ['0', ...inputs.map(({ name }) => name)], formula: pinOf(0) }, ' ')];
}

function arcsOf({ logic, reads, storage, output }: GateOutline): Arc[] {
  const given = (output?.arcs ?? [])
    .filter(({ pin }) => !storage || pin === undefined)
    .map((arc) => ({ ...arc, pin: arc.pin === undefined ? FROM_CLOCK : reads.indexOf(arc.pin) }));
  if (storage) return given.length > 0 ? given : [fixedArc(FROM_CLOCK, 'either', 0)];
  if (given.some(({ pin }) => pin === FROM_CLOCK)) return given;
  const table = truthTable(logic.formula, reads.length);
  const untimed = [...reads.keys()].filter((pin) => !given.some((arc) => arc.pin === pin));
  return [...given, ...untimed.map((pin) => fixedArc(pin, senseOf(table, pin), 0))];
}

function typicalDelay({ inputs }: CellDefinition, arcs: readonly Arc[]): number {
  const total = inputs.reduce((sum, { capacitance }) => sum + Math.max(...capacitance), 0);
  const load = (TYPICAL_FAN_OUT * total) / Math.max(1, inputs.length);
  const tables = arcs.flatMap(({ delay }) => delay).flatMap((table) => table ?? []);
  return tidy(Math.max(0, ...tables.map((table) => lookUp(table, table.slews[0], load))));
}

function estimatedTransistors(outlines: readonly GateOutline[]): number {
  return outlines
    .filter(({ reads }) => !reads.every(isConstant))
    .map(({ storage, logic }) =>
      storage ? STORAGE_TRANSISTORS[storage] : transistorsFor(logic.formula),
    )
    .reduce((sum, count) => sum + count, 0);
}

/** Whether code that names no cell may become this one. */
function isPlain(
  { state, isByNameOnly }: CellDefinition,
  outlines: readonly GateOutline[],
): boolean {
  if (isByNameOnly) return false;
  if (!state) return outlines.length === 1 && !outlines[0].reads.some(isConstant);
  const [{ reads, output }] = outlines;
  return output !== undefined && !reads.slice(0, 2).some((net) => net.endsWith(' '));
}

/** The main gate first. */
export function gatesOf(definition: CellDefinition, library: LibraryDefinition): Gate[] {
  const outlines = outlinesOf(definition);
  const transistors = definition.transistors ?? estimatedTransistors(outlines);
  const area = library.units.area === undefined ? undefined : (definition.area ?? 0);
  const cost = library.units.cost === 'area' ? (area ?? 0) : transistors;
  const unloaded = new Map(definition.inputs.map((input) => [input.name, input]));
  // A pin that several gates read is one load.
  const takeLoad = (net: string): Electrical['inputs'][number] => {
    const { capacitance, energy } = unloaded.get(net) ?? UNLOADED;
    unloaded.delete(net);
    return { capacitance, energy };
  };
  const isWhole = outlines.length === 1 && definition.outputs.length > 0;
  return outlines.map((outline, index): Gate => {
    const { logic, reads, drives, storage, resets, output } = outline;
    const arcs = arcsOf(outline);
    const size =
      index === 0
        ? { cost, transistors, area }
        : { cost: 0, transistors: 0, area: area === undefined ? undefined : 0 };
    return {
      cell: {
        name: definition.name,
        ...logic,
        ...size,
        delay: typicalDelay(definition, arcs),
        storage,
        resets,
        isByNameOnly: index > 0 || !isPlain(definition, outlines),
        part: isWhole ? undefined : index === 0 ? 'main' : 'other',
      },
      electrical: {
        inputs: reads.map(takeLoad),
        outputCapacitance: output?.capacitance ?? 0,
        arcs,
        energy: output?.energy ?? [],
        energyPerLoad: library.volts ** 2 / 2,
      },
      reads,
      drives,
    };
  });
}
