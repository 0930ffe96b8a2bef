import { describe, expect, test } from 'vitest';
import { builtInLibrary, readLibrary } from '../../server/src/cells/libraries';
import { symbolOf } from '../../server/src/cells/symbol';
import { reportJson } from '../../server/src/cli/json';
import { pathTable, summaryEntries } from '../../server/src/cli/text/report';
import { figure, formatFor } from '../../server/src/common/units';
import { figuresText } from '../../server/src/lsp/wording';
import { gate, under } from './support';

const json = (cells, units = { area: 'µm²', delay: 'ns' }) =>
  JSON.stringify({ format: 1, units, cells });
const AREA = {
  NOT: { area: 1.25, delay: 0.01 },
  NAND2: { area: 2.5, delay: { rise: 0.03, fall: 0.02 } },
  NOR2: { area: 2.75, delay: 0.04 },
  AND2: { area: 3.5, delay: 0.05 },
};
const BOTH = {
  NOT: { transistors: 2, area: 1.25, delay: 0.01 },
  NAND2: { transistors: 4, area: 2.5, delay: 0.03 },
};
const NANDS = gate('wire n; NAND2 g(.A(a), .B(b), .Y(n)); NAND2 h(.A(n), .B(c), .Y(y));');
const open = (cells, verilog, units?) => under('x.cells.json', json(cells, units), verilog);

describe('wording', () => {
  test.each([
    [AREA, undefined, '5 µm² · delay 0.05 ns'],
    [AREA, {}, 'area 5 · delay 0.05'],
    [BOTH, undefined, '8 transistors · 5 µm² · delay 0.06 ns'],
  ])('gives what the library states, in its units (%#)', async (cells, units, text) => {
    expect(figuresText((await open(cells, NANDS, units)).report())).toBe(text);
  });

  test('shows no small figure as 0, and lines a column up', () => {
    expect([0, -0, 1e-12, 0.00042, 1234.5678].map((x) => figure(x))).toEqual([
      ...['0', '0', '0', '0.00042', '1,234.568'],
    ]);
    const column = [0, 0.1, 2.25];
    expect(column.map((x) => formatFor(column)(x))).toEqual(['0.00', '0.10', '2.25']);
  });

  test('keeps estimated transistors out of text, and marks them in JSON', async () => {
    const { report, workspace, design } = await open(AREA, NANDS);
    const documents = ['md', 'csv', 'html'].map((format) =>
      workspace.views.document(design, format, String),
    );
    for (const text of documents) expect(text).toContain('Area (µm²)');
    expect([...documents, summaryEntries(report())].join()).not.toMatch(/transistor/i);
    expect(reportJson(report(), new Map())).toMatchObject({
      transistors: 8,
      transistorsEstimated: true,
      units: { cost: 'area', area: 'µm²', delay: 'ns' },
    });
    const exact = reportJson((await open(BOTH, NANDS)).report(), new Map());
    expect(JSON.stringify(exact)).not.toContain('transistorsEstimated');
  });

  test('marks rises and falls on the path', async () => {
    const rows = [...pathTable((await open(AREA, NANDS)).report())].join('\n');
    expect([...rows.matchAll(/([v^]) \w \(NAND2\)/g)].map(([, mark]) => mark).sort()).toEqual([
      ...['^', 'v'],
    ]);
  });

  test('annotates the output pins of library cells', async () => {
    const { workspace, design } = await open(AREA, NANDS);
    const annotations = workspace.timing.annotations(design.file, 1, 1);
    expect(annotations.map(({ arrival }) => arrival.latest)).toEqual([0.03, 0.05]);
  });

  test('keeps a unit that is markup as text in reports', async () => {
    const { workspace, design } = await open(AREA, NANDS, { area: '<b>|', delay: '<i>' });
    for (const format of ['md', 'html'])
      expect(workspace.views.document(design, format, String)).not.toMatch(/<[bi]>/);
  });

  test('prices unused logic and hints in area', async () => {
    const { faults, workspace, design } = await open(
      AREA,
      gate('wire idle = a & c;\nassign y = ~a & ~b;'),
    );
    expect(faults().join()).toContain('costs 3.5 µm².');
    const hints = await workspace.hints.find(design.file, 60);
    expect(hints.map(({ fix }) => fix.title)).toEqual([
      'Remove unused logic (saves 3.5 µm², same delay)',
      "Change to '~(a | b)' (saves 3.25 µm², delay 0.06 → 0.04 ns)",
    ]);
  });
});

test.each([
  [AREA, 'area <= 5, delay <= 0.05', []],
  [AREA, 'area <= 4.99', [/budget-exceeded.*it has 5 µm²/]],
  [AREA, 'delay < .05', [/budget-exceeded.*it has 0.05 ns/]],
  [AREA, 'transistors <= 1', [/budget-unchecked.*gives no transistors. Bound area/]],
  [BOTH, 'transistors <= 7, area <= 5', [/budget-exceeded.*it has 8\./]],
  [{ NAND2: { transistors: 4, delay: 1 } }, 'area <= 1', [/budget-unchecked.*gives no area/]],
])('budget %#', async (cells, bounds, expected) => {
  const { faults } = await open(cells, `// mulscope: budget ${bounds}\n${NANDS}`);
  expect(faults()).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

describe('a symbol follows the function', () => {
  const symbol = (written, pin, output = 0) => {
    const cells = { ...AREA, ODD: { function: written, area: 9, delay: 1 } };
    const { library } = readLibrary(json(cells), 'x.json');
    return symbolOf(library, library.cells[library.devices.get('ODD').parts[output].cell], pin);
  };

  test.each([
    ['~P', 'P', { kind: 'buffer', inverts: true }],
    ['~P | ~Q', 'Q', { kind: 'and', inverts: true, inputs: 2, entry: 1 }],
    ['P & ~Q | ~P & Q', 'P', { kind: 'xor', inverts: false, inputs: 2, entry: 0 }],
    ['~(P & Q | R)', 'R', { kind: 'and-or', inverts: true, groups: [2, 1], entry: 2 }],
    ['~(S ? P : Q)', 'S', { kind: 'multiplexer', inverts: true, entry: 2 }],
    ['S ? P : Q', 'Q', { kind: 'multiplexer', inverts: false, entry: 0 }],
    ['P & ~Q', 'P', undefined],
  ])('%s', (written, pin, expected) => expect(symbol(written, pin)).toEqual(expected));

  test('of a full adder', () => {
    const adder = { S: 'A ^ B ^ C', CO: 'A & B | C & (A | B)' };
    expect(symbol(adder, 'C', 1)).toEqual({ kind: 'adder', inputs: 3, entry: 2, exit: 'carry' });
  });

  test('of every built-in gate', () => {
    const library = builtInLibrary('xor-units');
    for (const cell of library.cells.filter(({ storage }) => !storage))
      for (const pin of cell.pins) {
        const found = symbolOf(library, cell, pin);
        expect(found.kind === 'buffer' || found.entry >= 0, cell.name).toBe(true);
      }
  });
});
