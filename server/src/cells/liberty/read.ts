import * as l10n from '@vscode/l10n';
import type { CellDefinition, LibraryFault, LibraryReading } from '../definition';
import { readCell } from './cell';
import { all, faultAt, first, LibertyFault, parseLiberty, textOf, type Statement } from './syntax';
import { Tables } from './tables';

function faultOf(error: unknown, cell?: string): LibraryFault {
  if (!(error instanceof LibertyFault)) throw error;
  return { start: error.start, end: error.end, cause: error.message, cell };
}

function hasEnergy({ outputs }: CellDefinition): boolean {
  return outputs.some(({ energy }) => energy.length > 0);
}

function readLibrary(library: Statement): LibraryReading {
  const model = first(library, 'delay_model');
  if (model && textOf(library, 'delay_model') !== 'table_lookup')
    throw faultAt(model, l10n.t('only the table_lookup delay model is supported'));
  const tables = new Tables(library);
  const faults: LibraryFault[] = [];
  const cells = all(library, 'cell').map((cell): CellDefinition => {
    try {
      return readCell(cell, library, tables);
    } catch (error) {
      const [name = '?'] = cell.values;
      faults.push(faultOf(error, name));
      return { name, inputs: [], outputs: [], unsupported: l10n.t('a fault in the library') };
    }
  });
  const energy = tables.volts !== undefined && cells.some(hasEnergy) ? 'pJ' : undefined;
  return {
    definition: {
      name: library.values.at(0) ?? 'library',
      units: { cost: 'area', area: 'µm²', delay: 'ns', energy },
      volts: tables.volts ?? 0,
      cells,
      replacesModels: true,
    },
    faults,
  };
}

export function readLiberty(text: string): LibraryReading {
  try {
    const library = parseLiberty(text).find(({ name, body }) => name === 'library' && body);
    if (!library) throw new LibertyFault(l10n.t('it has no library group'), 0, 0);
    return readLibrary(library);
  } catch (error) {
    return { faults: [faultOf(error)] };
  }
}
