import * as l10n from '@vscode/l10n';
import type {
  SpecComparison,
  Digits,
  OutputReading,
  Reading,
} from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { headerRow, headline, note } from '../../panel/page/parts';
import { inNibbles } from '../values';

const NIBBLE = 4;
const MOST_NAMED_RUNS = 12;

/** Such as `15:12, 3`. */
function bitRuns(bits: readonly number[]): string {
  const runs: string[] = [];
  for (let start = 0, end = 0; start < bits.length; start = ++end) {
    while (bits[end + 1] === bits[end] + 1) end++;
    runs.push(start === end ? `${bits[start]}` : `${bits[end]}:${bits[start]}`);
  }
  const named = runs.slice(0, MOST_NAMED_RUNS).reverse().join(', ');
  return runs.length > MOST_NAMED_RUNS ? `…, ${named}` : named;
}

function verdictOf(
  { agreement, wrongBits, difference }: SpecComparison,
  isClocked: boolean,
): Node[] {
  const bits =
    wrongBits.length === 1
      ? l10n.t('bit {0} differs', wrongBits[0])
      : l10n.t('bits {0} differ', bitRuns(wrongBits));
  const error = difference?.replace(/^(?!-)/, '+');
  switch (agreement) {
    case 'match':
      return [headline('pass', l10n.t('Matches the reference'))];
    case 'excluded':
      return [headline('note', l10n.t("Not compared: the spec's condition does not hold"))];
    case 'inexact':
      return [headline('note', l10n.t('Inexact by {0}: {1}', error ?? '', bits))];
    case 'mismatch':
      return error === undefined
        ? [
            headline('fail', l10n.t('Mismatch: {0}', bits)),
            note(
              isClocked
                ? l10n.t(
                    'An x comes from a register that was never loaded, or a net with no driver.',
                  )
                : l10n.t('An x comes from a net that has no driver, or is assigned x or z.'),
            ),
          ]
        : [headline('fail', l10n.t('Mismatch by {0}: {1}', error, bits))];
  }
}

/** `isWrong` takes a digit's place from the right. */
function marked(digits: string, isWrong: (place: number) => boolean): (Node | string)[] {
  return Array.from(digits, (digit, index) =>
    isWrong(digits.length - 1 - index) ? html('mark', {}, [digit]) : digit,
  );
}

/** Nibbles that wrap, each with its lowest bit's number, both values, and a caret under a wrong bit. */
function bitsView({ actual, expected, wrongBits }: SpecComparison): HTMLElement {
  const wrong = new Set(wrongBits);
  const width = actual.binary.length;
  const column = (lines: readonly (Node | string)[][], style: string): HTMLElement =>
    html(
      'div',
      { class: style },
      lines.map((line) => html('div', {}, line)),
    );
  const nibbles: HTMLElement[] = [];
  for (let low = 0; low < width; low += NIBBLE) {
    const count = Math.min(NIBBLE, width - low);
    const part = ({ binary }: Digits): string => binary.slice(width - low - count, width - low);
    const isWrong = (place: number): boolean => wrong.has(low + place);
    const carets = Array.from({ length: count }, (_, place) => (isWrong(place) ? '^' : ' '));
    const lines = [[`${low}`], marked(part(actual), isWrong), [part(expected)]];
    nibbles.push(column([...lines, [carets.reverse().join('')]], 'nibble'));
  }
  const label = l10n.t('In binary, design {0}, reference {1}', actual.binary, expected.binary);
  const titles = [l10n.t('Bit'), l10n.t('Design'), l10n.t('Reference')].map((title) => [title]);
  return html('div', { class: 'bits', role: 'img', 'aria-label': label }, [
    column(titles, 'titles'),
    html('div', { class: 'nibbles' }, nibbles.reverse()),
  ]);
}

function comparisonView(
  comparison: SpecComparison,
  { comparisons, waveform }: Reading,
): HTMLElement {
  const { spec, output = '', actual, expected, wrongBits, agreement } = comparison;
  const wrongDigits = new Set(wrongBits.map((bit) => Math.floor(bit / NIBBLE)));
  const row = (title: string, { decimal, hex }: Digits, isMarked: boolean): HTMLElement =>
    html('tr', {}, [
      html('th', { scope: 'row' }, [title]),
      html('td', {}, [decimal]),
      html('td', {}, ['0x', ...marked(hex, (place) => isMarked && wrongDigits.has(place))]),
    ]);
  return html('div', { class: `comparison ${agreement}` }, [
    ...(comparisons.length === 1 ? [] : [html('h3', {}, [spec])]),
    html('div', { role: 'status' }, verdictOf(comparison, waveform !== undefined)),
    html('table', { class: 'numbers' }, [
      headerRow([output, l10n.t('Decimal'), l10n.t('Hexadecimal')]),
      html('tbody', {}, [
        row(l10n.t('Design'), actual, true),
        row(l10n.t('Reference'), expected, false),
      ]),
    ]),
    bitsView(comparison),
  ]);
}

function outputsView(outputs: readonly OutputReading[]): HTMLElement {
  const rows = outputs.map(({ name, value: { decimal, hex, binary } }) =>
    html('tr', {}, [
      html('th', { scope: 'row', class: 'name' }, [name]),
      ...[decimal, `0x${hex}`, inNibbles(binary, ' ')].map((text) => html('td', {}, [text])),
    ]),
  );
  return html('table', { class: 'numbers outputs' }, [
    headerRow([l10n.t('Output'), l10n.t('Decimal'), l10n.t('Hexadecimal'), l10n.t('Binary')]),
    html('tbody', {}, rows),
  ]);
}

/** The outputs of the current vector, against the reference where there is one. */
export function resultView(reading: Reading | undefined): Node[] {
  if (!reading) return [note(l10n.t('The result comes back when the design can be simulated.'))];
  const { inputs, outputs, comparisons } = reading;
  if (inputs.some(({ error }) => error !== undefined))
    return [note(l10n.t('Correct the input above to see the result.'))];
  if (outputs.length === 0) return [note(l10n.t('This module has no output.'))];
  const { awaited, start = 0, end = 0 } = reading.waveform ?? {};
  if (awaited !== undefined)
    return [
      headline(
        'fail',
        l10n.t('Mismatch: {0} signals no result in {1} cycles', awaited, end - start),
      ),
    ];
  const others = outputs.filter(({ name }) => !comparisons.some(({ output }) => output === name));
  return [
    ...comparisons.map((comparison) => comparisonView(comparison, reading)),
    ...(others.length > 0 ? [outputsView(others)] : []),
  ];
}
