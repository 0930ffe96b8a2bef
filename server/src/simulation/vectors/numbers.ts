// Numbers as spreadsheets, scripts and simulators write them in a column.
import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import type { WordInfo } from '../../netlist/ports';

const PLAIN = /^(?:0|-?[1-9]\d*)$/;
const EXPONENT_FORM = /^([-+]?)(\d+)(?:[.,](\d*))?e([-+]?\d+)$/i;

/**
 * A whole number counts only if its units digit is written, and if the floating-point number that
 * it was printed from could hold it.
 */
function withoutExponent(cell: string, name: string): string {
  const match = EXPONENT_FORM.exec(cell);
  // Such as `5e0` may as well be hexadecimal.
  if (!match || /^\d+e0+$/i.test(cell)) return cell;
  const [, sign, whole, fraction = '', exponent] = match;
  const digits = whole + fraction;
  const units = Math.max(0, whole.length + Number(exponent));
  const value = BigInt(digits.slice(0, units));
  if (units > digits.length || value > Number.MAX_SAFE_INTEGER) {
    throw new UsageError(
      l10n.t('{0} is {1}, which may have lost digits. Save the column as text.', name, cell),
    );
  }
  return /[1-9]/.test(digits.slice(units)) ? cell : String(sign === '-' ? -value : value);
}

/** Undoes a number format where that cannot change the value. `2.000` may be two thousand. */
function plainNumber(text: string, delimiter: string): string {
  const isGrouped =
    /^-?\d{1,3}(?:([ '’])\d{3}|([,.])\d{3}\2\d{3})(?:(?:\1\2)\d{3})*$/.test(text) ||
    (delimiter === ',' && /^-?\d{1,3},\d{3}$/.test(text));
  if (isGrouped) return text.replace(/[^-\d]/g, '');
  return /^-?[1-9]\d{0,2}[.,]000$/.test(text) ? text : text.replace(/^(-?\d+)[.,]0+$/, '$1');
}

/** Reads one column's cells. How they are written is judged from its first ones. */
export class NumberColumn {
  private readonly isBinary: boolean;
  private padded?: string;
  private hasTwoDigits = false;
  private isNoted = false;

  constructor(
    private readonly word: Pick<WordInfo, 'name' | 'width'>,
    first: readonly string[],
    private readonly delimiter: string,
    private readonly notify: (message: string) => void,
  ) {
    this.isBinary = word.width > 1 && first.length > 0 && first.every((cell) => this.isBits(cell));
  }

  /** Gives text that `parseValue` takes or refuses. Throws UsageError. */
  read(cell: string): string {
    if (this.isBinary) return this.binary(cell);
    const text = PLAIN.test(cell)
      ? cell
      : plainNumber(withoutExponent(cell.replace('−', '-'), this.word.name), this.delimiter);
    if (!this.isNoted) this.notePadding(text.replaceAll('_', ''));
    return text;
  }

  /** As `%b` writes the port. No one pads a decimal number that far. */
  private isBits(cell: string): boolean {
    return /^[01][01_]*$/.test(cell) && cell.replaceAll('_', '').length === this.word.width;
  }

  private binary(cell: string): string {
    const { name, width } = this.word;
    if (!this.isBits(cell)) {
      throw new UsageError(
        l10n.t('{0} is {1}, but the rows above give it as {2} binary digits.', name, cell, width),
      );
    }
    if (!this.isNoted)
      this.notify(l10n.t('{0} is read as binary, since it is written as {1} bits.', name, width));
    this.isNoted = true;
    return `0b${cell}`;
  }

  /** Leading zeros hint at another base, which matters once a number has two digits. */
  private notePadding(text: string): void {
    if (/^0\d+$/.test(text)) this.padded ??= text;
    this.hasTwoDigits ||= /^0*[1-9]\d+$/.test(text);
    if (this.padded === undefined || !this.hasTwoDigits) return;
    this.isNoted = true;
    this.notify(
      l10n.t(
        '{0} is read as decimal, though {1} has leading zeros. Put 0x or 0b before hexadecimal or binary numbers.',
        this.word.name,
        this.padded,
      ),
    );
  }
}
