import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { serial } from '../support/clocked/designs';
import { truncated } from '../testbench/designs';
import { supportsWorkbench } from './harness/host.mjs';
import { test, withExample } from './harness/shared.mjs';

describe.skipIf(!supportsWorkbench)('the simulation panel', () => {
  let editor;
  const part = (selector) => editor.webview.locator(selector);
  const field = (name) => editor.webview.getByRole('textbox', { name, exact: true });
  const press = (name) => editor.webview.getByRole('button', { name }).click();
  const textOf = (locator) => expect.poll(async () => (await locator.allInnerTexts()).join('\n'));

  async function simulateNew(file, text) {
    writeFileSync(join(editor.workspace, file), text);
    await editor.goTo(file, /(?<=module )/);
    await editor.runCommand('MulScope: Run Simulation');
    await textOf(part('h1')).toBe(file.replace('.v', ''));
  }

  async function chooseFile(title, file) {
    await editor.quickInput.getByText(title).waitFor();
    await editor.quickInput.locator('.monaco-list-row').first().waitFor();
    await editor.quickInput.locator('input[type=text]').fill(join(editor.workspace, file));
    await editor.quickInput.getByRole('button', { name: 'OK' }).click();
  }

  withExample('planted-bug', 'booth_8x8.v', (loaded) => (editor = loaded));

  test('the mismatch lens loads the counterexample, with its wrong bits marked', async () => {
    await editor.clickLens('mismatch', editor.tab('Simulation'));
    await textOf(part('#result')).toMatch(/Mismatch by/);
    const [a, b] = [await field('a').inputValue(), await field('b').inputValue()];
    await textOf(part('#result tbody tr').last()).toMatch(new RegExp(`Reference\\s+${a * b}\\s`));
    await textOf(part('.bits')).toContain('^');
  });

  test('evaluates operands as they are typed, and refuses one that does not fit', async () => {
    await field('a').fill('700');
    await textOf(part('#inputs').getByRole('alert')).toContain('700 does not fit a');
    await field('a').fill('-5');
    await field('b').fill('0x7b');
    await textOf(part('#result')).toMatch(/Matches the reference[^]*-615\s+0xfd99/);
  });

  test('lists mismatches, and a click or the keyboard loads one', async () => {
    await press('Corners');
    const rows = part('.failures .link');
    const loaded = async () =>
      `a = ${await field('a').inputValue()}, b = ${await field('b').inputValue()}`;
    await rows.nth(1).click();
    await expect.poll(loaded).toBe(await rows.nth(1).innerText());
    await rows.nth(1).press('ArrowDown');
    await editor.page.keyboard.press('Enter');
    await expect.poll(loaded).toBe(await rows.nth(2).innerText());
    await textOf(part('#result')).toContain('Mismatch');
  });

  test('runs a CSV file, and exports its vectors', async () => {
    writeFileSync(join(editor.workspace, 'rows.csv'), 'a,b,p\n2,3,6\n4,5,21\n');
    await press('CSV file');
    await chooseFile('Run a Vector File', 'rows.csv');
    await textOf(part('#runs')).toMatch(/Mismatch on 1 of 2[^]*3\s+a = 4, b = 5\s+p = 20\s+p = 21/);
    await editor.webview.getByLabel('Vectors to export').selectOption('file');
    await press('Waveform');
    await chooseFile('Export a Waveform', 'rows.vcd');
    await textOf(part('#exports')).toContain('Wrote 2 vectors to rows.vcd');
    expect(readFileSync(join(editor.workspace, 'rows.vcd'), 'utf8')).toContain(
      '$scope module add3',
    );
    await editor.webview.getByLabel('Vectors to export').selectOption('suite');
    await press('Verilog testbench');
    await chooseFile('Export a Testbench', 'bench.v');
    await textOf(part('#exports')).toMatch(/Wrote 1,0\d\d vectors to bench.v/);
  });

  test('calls only a run of every input a proof, and withdraws it after an edit', async () => {
    await simulateNew(
      'tiny.v',
      '// mulscope: expect p == a * b\nmodule tiny(input [3:0] a, b, output [7:0] p);\n  assign p = a * b;\nendmodule\n',
    );
    await field('a').fill('7');
    await field('b').fill('0b11');
    await press('Random');
    await textOf(part('.summary')).toMatch(/Tested: .* on 1,0\d\d,\d\d\d vectors[^]*not a proof/);
    await press('Every input');
    await textOf(part('.summary')).toContain('Proved: tiny meets p == a * b on all 256 inputs');
    await editor.goTo('tiny.v', /\* b;/);
    await editor.overtype('?');
    await textOf(part('.alert')).toContain('syntax error');
    await editor.page.keyboard.press('Backspace');
    await editor.page.keyboard.type('+');
    await textOf(part('#result')).toContain('Mismatch by -11');
    await textOf(part('.summary')).toContain('has changed');
    await press('Load the counterexample');
    await expect.poll(() => field('a').inputValue()).not.toBe('7');
  });

  test('shows the progress of a long run, which a click or an edit ends', async () => {
    // Too many inputs for any machine to finish before the click.
    await simulateNew(
      'long.v',
      'module long(input [19:0] a, b, output [39:0] p);\n  assign p = a * b;\nendmodule\n',
    );
    await press('Every input');
    await textOf(part('.progress')).toMatch(/left/);
    await press('Cancel');
    await textOf(part('.summary')).toContain('Cancelled');
    await press('Every input');
    await editor.goTo('long.v', /\*/);
    await editor.overtype('+');
    await textOf(part('.summary')).toContain('changed during the run');
  });

  test('gives the error figures of an approximate design', async () => {
    await simulateNew('cut.v', truncated);
    await press('Every input');
    await textOf(part('.summary')).toMatch(/all 65,536 inputs[^]*Worst error\s+3\s[^]*rate\s+50%/);
    await press('Load the worst case');
    await textOf(part('#result')).toContain('Inexact by -3');
  });

  test('draws a clocked run, and steps a design that has no protocol', async () => {
    await simulateNew('serial.v', serial(4).replace('module m', 'module serial').trim());
    await field('a').fill('13');
    await field('b').fill('11');
    await textOf(part('#result')).toMatch(/Matches the reference[^]*143/);
    await textOf(part('#cycles')).toMatch(/result is read on cycle 7[^]*clk\s+rst\s+start/);
    const lanes = editor.webview.getByRole('slider');
    await lanes.press('ArrowLeft');
    await expect.poll(() => lanes.getAttribute('aria-valuetext')).toMatch(/^Cycle 6: .*p = 39/);
    await simulateNew(
      'sum.v',
      'module sum(input clk, input [3:0] by, output reg [3:0] n = 0);\n  always @(posedge clk) n <= n + by;\nendmodule\n',
    );
    await field('by').fill('3');
    await press('Next cycle');
    await press('Next cycle');
    await textOf(part('#result')).toMatch(/n\s+6\s/);
    await press('Step back');
    await textOf(part('#result')).toMatch(/n\s+3\s/);
  });

  test('keeps names as text, needs no spec, and survives a reload', async () => {
    const markup = '<img/src=x/onerror=alert(1)>';
    await simulateNew(
      'names.v',
      `module names(input [3:0] \\${markup} , output [3:0] \\=1+1 );\n  assign \\=1+1  = ~\\${markup} ;\nendmodule\n`,
    );
    await field(markup).fill('0b0101');
    await textOf(part('#result')).toMatch(/=1\+1\s+10\s+0xa\s+1010/);
    expect(await part('img').count()).toBe(0);

    await editor.reloadWindow();
    await textOf(part('#result')).toMatch(/=1\+1\s+10\s/);
    expect(await field(markup).inputValue()).toBe('0b0101');
  });

  test('shows the values in hovers until they are cleared, or the panel is closed', async () => {
    const shown = editor.webview.getByRole('checkbox');
    const hoverText = async () => {
      await editor.goTo('names.v', /(?<=assign .)=1/);
      const text = await (await editor.hover('1+1')).innerText();
      await editor.page.keyboard.press('Escape');
      return text;
    };
    await expect.poll(hoverText).toContain('1010');
    await editor.runCommand('MulScope: Clear');
    await expect.poll(() => shown.isChecked()).toBe(false);
    await expect.poll(hoverText).not.toContain('1010');
    await shown.check();
    await expect.poll(hoverText).toContain('1010');
    await editor.tab('Simulation: names').click({ button: 'middle' });
    await expect.poll(hoverText).not.toContain('1010');
  });

  test('the power panel leads to the source, survives a reload and is outdated by an edit', async () => {
    await editor.goTo('booth_8x8.v', /(?<=^module )/m);
    await editor.clickLens(/Estimate\spower/, editor.tab('Power'));
    await textOf(part('#summary')).toMatch(/≈[\d,.]+ ± [^]*random operands/);
    await editor.lens(/op\s·\s\d+%\sglitches/).waitFor();
    await editor.webview.getByLabel('Stimulus').selectOption('narrow');
    await textOf(part('#summary')).toContain('synthetic');
    const before = await part('#summary').innerText();
    await editor.reloadWindow();
    await textOf(part('#summary')).toBe(before);

    await part('.heat').press('ArrowLeft');
    const [, file, line] = /at (\S+):(\d+):/.exec(await part('.tip').innerText());
    await part('.heat').press('Enter');
    await editor.activeTabs.filter({ hasText: file }).waitFor();
    await editor.cursorPosition.getByText(`Ln ${line},`).waitFor();
    await editor.page.keyboard.type('?');
    await textOf(part('.banner')).toContain('Out of date');
    await press('Estimate again');
    await textOf(part('.alert')).toContain(`${file}:${line}`);
  });
});
