import * as l10n from '@vscode/l10n';
import type { Cell, Device, Library } from './cell';
import type { CellDefinition, LibraryDefinition } from './definition';
import { gatesOf } from './device';
import type { Electrical } from './electrical';
import { addStandIns } from './stand-ins';

/** A gate's cell is a 16-bit number. */
const MOST_CELLS = 65_000;

function portsOf({ inputs, outputs, supplies = [], pinOrder }: CellDefinition): Device['ports'] {
  const ports: Device['ports'] = [
    ...inputs.map(({ name }) => ({ name, direction: 'input' as const })),
    ...outputs.map(({ name }) => ({ name, direction: 'output' as const })),
  ];
  const position = (name: string): number => pinOrder?.indexOf(name) ?? 0;
  return [
    ...ports.toSorted((a, b) => position(a.name) - position(b.name)),
    ...supplies.map((name) => ({ name, direction: 'supply' as const })),
  ];
}

export function assemble(definition: LibraryDefinition): Library | { readonly failure: string } {
  const cells: Cell[] = [];
  const electrical: Electrical[] = [];
  const devices = new Map<string, Device>();
  for (const cell of definition.cells) {
    const { name, unsupported } = cell;
    const parts = (unsupported === undefined ? gatesOf(cell, definition) : []).map((gate) => {
      electrical.push(gate.electrical);
      return { cell: cells.push(gate.cell) - 1, reads: gate.reads, drives: gate.drives };
    });
    devices.set(name, { ports: portsOf(cell), parts, unsupported });
  }
  if (cells.length > MOST_CELLS) return { failure: l10n.t('it has over {0} cells', MOST_CELLS) };
  if (!addStandIns(cells, electrical))
    return {
      failure: l10n.t('it needs a two-input NAND or NOR, or an inverter with an AND or an OR'),
    };
  const { name, units, replacesModels } = definition;
  return { name, units, cells, electrical, devices, replacesModels };
}
