// From a JSON library that fits its schema to its definition.
import * as l10n from '@vscode/l10n';
import type { CellFunction } from '../cell';
import {
  isConstant,
  type CellDefinition,
  type InputPin,
  type LibraryDefinition,
  type OutputPin,
} from '../definition';
import { linearTable, type Arc, type ByEdge } from '../electrical';
import { senseOf, truthTable } from '../formula';
import { BadFunction, parseFunction } from '../function-text';
import { logicNamed } from '../gate-names';
import type { JsonCell, JsonLibrary } from './schema';

/** `path` leads from the root of the file to what is wrong. */
export class JsonFault extends Error {
  constructor(
    cause: string,
    readonly path: readonly string[],
  ) {
    super(cause);
  }
}

const CLOCK = 'CK';

function byEdge(figure: JsonCell['delay'] = 0): ByEdge<number> {
  return typeof figure === 'number' ? [figure, figure] : [figure.rise, figure.fall];
}

function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

class CellDefiner {
  constructor(
    private readonly name: string,
    private readonly cell: JsonCell,
  ) {}

  define(): CellDefinition {
    const { name, cell } = this;
    const { storage, transistors, area } = cell;
    const logics = this.outputLogics();
    const inputs = storage
      ? ['D', CLOCK]
      : [...new Set(logics.flatMap(([, { pins }]) => pins))].filter((pin) => !isConstant(pin));
    const clash = logics.find(([output]) => inputs.includes(output));
    if (clash) throw this.fault(l10n.t('{0} is both an input and an output', clash[0]), 'function');
    const outputs = logics.map(([output]) => output);
    this.checkKeys(inputs, outputs);
    const clock = parseFunction(storage === 'falling' ? `~${CLOCK}` : CLOCK, 'verilog');
    return {
      name,
      transistors,
      area,
      inputs: inputs.toSorted().map((pin) => this.input(pin)),
      outputs: logics.map(([output, logic]) => this.output(output, logic)),
      pinOrder: storage && [...inputs, ...outputs],
      state: storage && {
        kind: storage === 'latch' ? 'latch' : 'flip-flop',
        names: ['state'],
        data: parseFunction('D', 'verilog'),
        clock,
      },
    };
  }

  private fault(cause: string, ...path: string[]): JsonFault {
    return new JsonFault(`${this.name}: ${cause}`, ['cells', this.name, ...path]);
  }

  private outputLogics(): [name: string, logic: CellFunction][] {
    const { function: written, storage } = this.cell;
    if (storage && written !== undefined)
      throw this.fault(l10n.t('give a function or storage, not both'), 'storage');
    if (storage) return [['Q', parseFunction('state', 'verilog')]];
    if (written === undefined) {
      const logic = logicNamed(this.name);
      if (logic) return [['Y', logic]];
      throw this.fault(
        l10n.t('its name does not tell its function, so give "function" or "storage"'),
      );
    }
    return Object.entries(typeof written === 'string' ? { Y: written } : written).map(
      ([output, text]) => {
        try {
          return [output, parseFunction(text, 'verilog')];
        } catch (error) {
          if (!(error instanceof BadFunction)) throw error;
          throw this.fault(l10n.t('its function cannot be read: {0}', error.message), 'function');
        }
      },
    );
  }

  private checkKeys(inputs: readonly string[], outputs: readonly string[]): void {
    const { pinDelays = {}, capacitance } = this.cell;
    const pairs = inputs.flatMap((input) => outputs.map((output) => `${input}->${output}`));
    const check = (field: string, given: object, known: readonly string[]): void => {
      const stray = Object.keys(given).find((key) => !known.includes(key));
      if (stray !== undefined) throw this.fault(l10n.t('there is no pin {0}', stray), field, stray);
    };
    check('pinDelays', pinDelays, [...inputs, ...outputs, ...pairs]);
    if (typeof capacitance === 'object') check('capacitance', capacitance, inputs);
  }

  private input(name: string): InputPin {
    const { capacitance, clockEnergy, storage } = this.cell;
    const load = (typeof capacitance === 'object' ? own(capacitance, name) : capacitance) ?? 0;
    const energy = storage && name === CLOCK && clockEnergy ? [linearTable(clockEnergy)] : [];
    return { name, capacitance: [load, load], energy };
  }

  private tables(input: string, output: string): Pick<Arc, 'delay' | 'slew'> {
    const { pinDelays, delay, delayPerLoad } = this.cell;
    const given =
      [`${input}->${output}`, input, output]
        .map((key) => own(pinDelays, key))
        .find((figure) => figure !== undefined) ?? delay;
    if (given === undefined)
      throw this.fault(l10n.t('no delay is given from {0} to {1}', input, output));
    const [[rise, fall], [risePerLoad, fallPerLoad]] = [byEdge(given), byEdge(delayPerLoad)];
    return {
      delay: [linearTable(rise, risePerLoad), linearTable(fall, fallPerLoad)],
      slew: [undefined, undefined],
    };
  }

  private output(name: string, logic: CellFunction): OutputPin {
    const { storage, energy } = this.cell;
    const table = truthTable(logic.formula, logic.pins.length);
    const arcs: OutputPin['arcs'] = storage
      ? [{ pin: undefined, sense: 'either', ...this.tables(CLOCK, name) }]
      : logic.pins.flatMap((pin, index) =>
          isConstant(pin) ? [] : { pin, sense: senseOf(table, index), ...this.tables(pin, name) },
        );
    return { name, logic, capacitance: 0, arcs, energy: energy ? [linearTable(energy)] : [] };
  }
}

/** A figure that some cells have and others lack would give totals that are too low. */
function allOrNone({ cells }: JsonLibrary, field: 'transistors' | 'area' | 'energy'): boolean {
  const [having, lacking] = [true, false].map((has) =>
    Object.keys(cells).find((name) => (cells[name][field] !== undefined) === has),
  );
  if (having === undefined || lacking === undefined) return having !== undefined;
  throw new JsonFault(l10n.t('{0} has no "{1}", though {2} has', lacking, field, having), [
    'cells',
    lacking,
  ]);
}

/** Throws JsonFault. */
export function defineLibrary(library: JsonLibrary, defaultName: string): LibraryDefinition {
  const { name = defaultName, units = {}, volts = 0, cells } = library;
  const hasTransistors = allOrNone(library, 'transistors');
  const hasArea = allOrNone(library, 'area');
  if (!hasTransistors && !hasArea)
    throw new JsonFault(l10n.t('give each cell "transistors" or "area"'), ['cells']);
  return {
    name,
    units: {
      cost: hasTransistors ? 'transistors' : 'area',
      area: hasArea ? (units.area ?? '') : undefined,
      delay: units.delay,
      energy: allOrNone(library, 'energy') ? (units.energy ?? '') : undefined,
    },
    volts,
    cells: Object.entries(cells).map(([cell, figures]) => new CellDefiner(cell, figures).define()),
  };
}
