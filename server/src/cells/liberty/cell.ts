// One `cell` group of a Liberty file.
import * as l10n from '@vscode/l10n';
import type { CellFunction } from '../cell';
import {
  isConstant,
  type CellDefinition,
  type InputPin,
  type OutputPin,
  type State,
} from '../definition';
import { linearTable, type Sense, type Table } from '../electrical';
import { senseOf, truthTable } from '../formula';
import { BadFunction, parseFunction } from '../function-text';
import { all, faultAt, first, numberOf, textOf, type Statement } from './syntax';
import type { Tables } from './tables';

const SENSES: Partial<Record<string, Sense>> = {
  positive_unate: 'positive',
  negative_unate: 'negative',
  non_unate: 'either',
};
const GATE_STATE = 'held enable';

interface Pin {
  readonly name: string;
  readonly group: Statement;
}

/** What the cell uses that has no meaning here. */
function unsupportedIn(cell: Statement, pins: readonly Pin[]): string | undefined {
  if (['bus', 'bundle', 'ff_bank', 'latch_bank'].some((name) => first(cell, name)))
    return l10n.t('bus pins');
  if (pins.some(({ group }) => first(group, 'three_state'))) return l10n.t('tri-state logic');
  if (all(cell, 'ff').length + all(cell, 'latch').length > 1) return l10n.t('several states');
  if (first(cell, 'statetable') && !isClockGate(cell)) return l10n.t('a state table');
  return undefined;
}

function isClockGate(cell: Statement): boolean {
  const kind = textOf(cell, 'clock_gating_integrated_cell');
  return kind !== undefined && /^latch_posedge(_precontrol)?$/.test(kind);
}

class CellReader {
  private readonly pins: Pin[];
  private readonly register: Statement | undefined;
  private readonly names: Set<string>;

  constructor(
    private readonly cell: Statement,
    private readonly library: Statement,
    private readonly tables: Tables,
  ) {
    this.pins = all(cell, 'pin').flatMap((group) => group.values.map((name) => ({ name, group })));
    this.register = first(cell, 'ff') ?? first(cell, 'latch');
    this.names = new Set([
      ...[...this.facing('input'), ...this.facing('output')].map(({ name }) => name),
      ...(this.register?.values ?? []),
    ]);
  }

  read(): CellDefinition {
    const { cell } = this;
    const [name] = cell.values;
    const outputs = this.facing('output');
    const isOpaque = (pin: Pin): boolean => !first(pin.group, 'function') && !isClockGate(cell);
    const unsupported =
      unsupportedIn(cell, this.pins) ??
      (outputs.some(isOpaque) ? l10n.t('an output with no function') : undefined);
    if (unsupported !== undefined) return { name, inputs: [], outputs: [], unsupported };
    return {
      name,
      area: numberOf(cell, 'area'),
      inputs: this.facing('input').map((pin) => this.input(pin)),
      outputs: outputs.map((pin) => this.output(pin)),
      supplies: [
        ...all(cell, 'pg_pin').flatMap(({ values }) => values),
        ...this.facing('inout').map((pin) => pin.name),
      ],
      pinOrder: this.pins.map((pin) => pin.name),
      state: isClockGate(cell) ? this.gateState() : this.register && this.state(this.register),
      isByNameOnly: ['dont_use', 'is_isolation_cell', 'is_level_shifter', 'pad_cell'].some(
        (attribute) => textOf(cell, attribute) === 'true',
      ),
    };
  }

  private facing(direction: string): Pin[] {
    return this.pins.filter(({ group }) => textOf(group, 'direction') === direction);
  }

  private flagged(flag: string): string[] {
    return this.pins.filter(({ group }) => textOf(group, flag) === 'true').map(({ name }) => name);
  }

  private logic(group: Statement, name: string): CellFunction | undefined {
    const attribute = first(group, name);
    if (!attribute) return undefined;
    try {
      const logic = parseFunction(attribute.values.join(' ').replaceAll('\\', ' '), 'liberty');
      const unknown = logic.pins.find((pin) => !this.names.has(pin) && !isConstant(pin));
      if (unknown === undefined) return logic;
      throw new BadFunction(l10n.t('there is no pin {0}', unknown));
    } catch (error) {
      if (!(error instanceof BadFunction)) throw error;
      throw faultAt(attribute, l10n.t('its function cannot be read: {0}', error.message));
    }
  }

  private required(group: Statement, name: string): CellFunction {
    const logic = this.logic(group, name);
    if (logic) return logic;
    throw faultAt(group, l10n.t('{0} is missing', name));
  }

  private state(group: Statement): State {
    const isLatch = group.name === 'latch';
    // A set-reset latch has neither.
    const never = parseFunction('0', 'liberty');
    return {
      kind: isLatch ? 'latch' : 'flip-flop',
      names: group.values,
      data: isLatch ? (this.logic(group, 'data_in') ?? never) : this.required(group, 'next_state'),
      clock: isLatch ? (this.logic(group, 'enable') ?? never) : this.required(group, 'clocked_on'),
      clear: this.logic(group, 'clear'),
      preset: this.logic(group, 'preset'),
    };
  }

  private gatePins(...flags: string[]): string {
    const names = flags.flatMap((flag) => this.flagged(flag));
    if (names.length > 0) return names.join(' + ');
    throw faultAt(this.cell, l10n.t('{0} is missing', flags[0]));
  }

  private gateState(): State {
    const enable = this.gatePins('clock_gate_enable_pin', 'clock_gate_test_pin');
    return {
      kind: 'latch',
      names: [GATE_STATE],
      data: parseFunction(enable, 'liberty'),
      clock: parseFunction(`!(${this.gatePins('clock_gate_clock_pin')})`, 'liberty'),
    };
  }

  private gatedClock(): CellFunction {
    const { formula } = parseFunction('clock & state', 'liberty');
    return { pins: [this.gatePins('clock_gate_clock_pin'), GATE_STATE], formula };
  }

  /** A table for each edge of each group, so that their mean is that of one transition. */
  private energy(pin: Statement): Table[] {
    return all(pin, 'internal_power').flatMap((group) =>
      ['rise_power', 'fall_power'].map((name) => {
        const table = first(group, name) ?? first(group, 'power');
        return table ? this.tables.power(table) : linearTable(0);
      }),
    );
  }

  private input({ name, group }: Pin): InputPin {
    const plain =
      numberOf(group, 'capacitance') ?? numberOf(this.library, 'default_input_pin_cap') ?? 0;
    const [rise, fall] = ['rise_capacitance', 'fall_capacitance'].map(
      (attribute) => (numberOf(group, attribute) ?? plain) * this.tables.capacitance,
    );
    return { name, capacitance: [rise, fall], energy: this.energy(group) };
  }

  private output({ name, group }: Pin): OutputPin {
    const logic = isClockGate(this.cell) ? this.gatedClock() : this.required(group, 'function');
    return {
      name,
      logic,
      capacitance: (numberOf(group, 'capacitance') ?? 0) * this.tables.capacitance,
      arcs: all(group, 'timing').flatMap((timing) => this.arcs(timing, logic)),
      energy: this.energy(group),
    };
  }

  /** Paths start at a register's clock, so arcs from its data and resets are left out. */
  private arcs(timing: Statement, { pins, formula }: CellFunction): OutputPin['arcs'] {
    const type = textOf(timing, 'timing_type') ?? 'combinational';
    const isLaunch = type.endsWith('_edge');
    const isThrough = type.startsWith('combinational');
    if (!isLaunch && !(isThrough && (!this.register || isClockGate(this.cell)))) return [];
    const [riseDelay, fallDelay, riseSlew, fallSlew] = [
      'cell_rise',
      'cell_fall',
      'rise_transition',
      'fall_transition',
    ].map((name) => this.tables.delay(first(timing, name)));
    const tables = { delay: [riseDelay, fallDelay], slew: [riseSlew, fallSlew] } as const;
    if (isLaunch) return [{ pin: undefined, sense: 'either', ...tables }];
    return (textOf(timing, 'related_pin') ?? '')
      .split(/\s+/)
      .filter((pin) => this.names.has(pin))
      .map((pin) => {
        const implied = (): Sense =>
          pins.includes(pin)
            ? senseOf(truthTable(formula, pins.length), pins.indexOf(pin))
            : 'either';
        return { pin, sense: SENSES[textOf(timing, 'timing_sense') ?? ''] ?? implied(), ...tables };
      });
  }
}

/** Throws LibertyFault. */
export function readCell(cell: Statement, library: Statement, tables: Tables): CellDefinition {
  if (cell.values.length !== 1) throw faultAt(cell, l10n.t('a cell needs one name'));
  return new CellReader(cell, library, tables).read();
}
