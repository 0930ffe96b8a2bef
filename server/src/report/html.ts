import { joinedLines, kept } from '../common/heap';
import { figure, titled } from '../common/units';
import { isNumeric, writtenRows, type ReportDocument, type Table, type Value } from './document';
import type { OutputPort } from './results';

export const HTML_START = '<!doctype html><!-- MulScope report -->';

const PLOT = { width: 720, height: 140, margin: 44 };
const STYLE = `:root { color-scheme: light dark; font: 14px/1.5 system-ui, sans-serif }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 2px 10px; border-bottom: 1px solid #8885; text-align: left; overflow-wrap: break-word }
.number { text-align: right }
svg { max-width: 100%; height: auto; fill: currentColor; font-size: 11px }
rect { fill: #4c8dd6 }
rect.critical { fill: #d9691e }`;

function text(value: Value): string {
  if (typeof value === 'number') return figure(value);
  return value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tableHtml(table: Table): string {
  const classes = table.columns.map((_, at) => (isNumeric(table, at) ? ' class="number"' : ''));
  const row = (tag: string, values: readonly Value[]): string =>
    `<tr>${values.map((value, at) => `<${tag}${classes[at]}>${text(value)}</${tag}>`).join('')}</tr>`;
  return `<h2>${text(table.title)}</h2>
<table><thead>${row('th', table.columns)}</thead><tbody>
${joinedLines(kept(writtenRows(table, String), (values) => row('td', values)))}
</tbody></table>`;
}

function plotHtml({ name, bits }: OutputPort, unit?: string): string {
  const { width, height, margin } = PLOT;
  const latest = bits.reduce((late, { arrival }) => Math.max(late, arrival), 0);
  if (bits.length < 2 || latest === 0) return '';
  const pitch = (width - margin) / bits.length;
  const bars = kept(bits, ({ net, arrival, slack }, index) => {
    const tall = (height * arrival) / latest;
    const [x, y, w, h] = [margin + index * pitch, height - tall, pitch * 0.85, tall].map((size) =>
      size.toFixed(2),
    );
    const kind = slack === 0 ? ' class="critical"' : '';
    return `<rect${kind} x="${x}" y="${y}" width="${w}" height="${h}"><title>${text(net)}: ${text(arrival)}</title></rect>`;
  });
  const label = (x: number, y: number, anchor: string, value: Value): string =>
    `<text x="${x}" y="${y}" text-anchor="${anchor}">${text(value)}</text>`;
  const title = text(titled(`Arrival per bit of ${name}`, unit));
  return `<h2>${title}</h2>
<svg role="img" aria-label="${title}" width="${width}" viewBox="0 0 ${width} ${height + 20}">
${label(margin - 6, 10, 'end', latest)}${label(margin - 6, height, 'end', 0)}
${label(margin, height + 15, 'start', bits[0].net)}${label(width, height + 15, 'end', bits[bits.length - 1].net)}
${joinedLines(bars)}
</svg>`;
}

/** One file, with no script and nothing to fetch. */
export function toHtml({ top, notes, tables, outputs, delayUnit }: ReportDocument): string {
  const [summary, ...details] = tables.map(tableHtml);
  return `${HTML_START}
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${text(top)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${text(top)}</h1>
${[...notes.map((note) => `<p>${text(note)}</p>`), summary, ...outputs.map((port) => plotHtml(port, delayUnit)), ...details].join('\n')}
</body>
</html>
`;
}
