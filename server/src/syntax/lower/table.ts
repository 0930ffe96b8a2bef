import * as l10n from '@vscode/l10n';
import type { Item } from '../ast';
import { readUntil } from './control';
import type { Cursor } from './cursor';

/** A UDP's table. Its symbols are single characters, however they were cut into tokens. */
export function readTable(cursor: Cursor): Item {
  const first = cursor.position++;
  const rows: { inputs: string; output: string }[] = [];
  let sequentialRows = 0;
  readUntil(cursor, first, 'endtable', () => {
    const { from, to } = cursor.readToSemicolon();
    const fields = cursor.texts.slice(from, to).join('').toLowerCase().split(':');
    const [inputs, output] = fields;
    const fits =
      inputs.length === (rows.at(0)?.inputs ?? inputs).length && /^[01x?b]+$/.test(inputs);
    if (fields.length === 3) sequentialRows++;
    else if (fields.length === 2 && fits && /^[01x]$/.test(output)) rows.push({ inputs, output });
    else
      throw cursor.fault(
        from,
        l10n.t("a row needs one of 0 1 x ? b for each input, then ':' and one of 0 1 x"),
      );
  });
  if (sequentialRows > 0) return cursor.unsupported(l10n.t('sequential UDPs'), cursor.since(first));
  return { kind: 'table', rows, ...cursor.since(first) };
}
