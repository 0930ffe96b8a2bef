import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { openEditor } from './harness/editor.mjs';
import { supportsWorkbench } from './harness/host.mjs';

const TOP = 'compact_booth_16x16';
const A_GATE = /(?<=assign .*)&/;

describe.skipIf(!supportsWorkbench)('the packaged extension, in Restricted Mode', () => {
  let editor;
  const goToTop = () => editor.goTo(`${TOP}.v`, new RegExp(`(?<=^module )${TOP}`, 'm'));
  const textOf = (locator) => expect.poll(async () => (await locator.allInnerTexts()).join('\n'));

  async function openNew(file, text) {
    writeFileSync(join(editor.workspace, file), text);
    await editor.goTo(file, /(?<=module )/);
  }

  beforeAll(async () => {
    editor = await openEditor({
      example: 'compact-booth',
      file: `${TOP}.v`,
      trusted: false,
      settings: {
        'security.workspace.trust.enabled': true,
        'security.workspace.trust.startupPrompt': 'never',
      },
    });
  });

  afterEach(async ({ task }) => {
    if (task.result.state === 'fail') await editor.keepScreenshot(task.name);
    await editor.page.keyboard.press('Escape');
    await editor.runCommand('Notifications: Clear All Notifications');
  });

  afterAll(() => editor?.close());

  test('shows cost and delay in a lens', async () => {
    await goToTop();
    await textOf(editor.lenses).toMatch(/6,530\stransistors\s·\sdelay\s470/);
    await textOf(editor.page.locator('.statusbar')).toContain('Restricted Mode');
  });

  test('shows the cost of a module in its hover', async () => {
    await editor.goTo('full_adder.v', /(?<=^module )full_adder/m);
    await textOf(await editor.hover('transistors')).toMatch(/32\stransistors[^]*NAND2/);
  });

  test('shows a mismatch after a typed edit, and removes it on undo', async () => {
    await editor.runCommand('View: Focus Problems');
    await editor.goTo('full_adder.v', A_GATE);
    await editor.overtype('|');
    await textOf(editor.problems).toMatch(/a = -?\d+.*b = -?\d+.*expected/i);
    await editor.page.keyboard.press('Control+Z');
    await expect.poll(() => editor.problems.count()).toBe(0);
    await editor.runCommand('View: Toggle Panel Visibility');
  });

  test('simulates given operands, and refuses one that does not fit', async () => {
    await goToTop();
    await editor.lens('Run simulation').click();
    await editor.pick('Given operands');
    await editor.answer('a: from -32768 to 32767', '70000');
    await textOf(editor.quickInput.locator('.quick-input-message')).toContain('70000');
    await editor.quickInput.locator('input[type=text]').fill('-32768');
    await editor.answer('a: from', '-32768');
    await editor.answer('b: from', '0x7b');
    await textOf(editor.notifications).toContain(
      `a = -32768, b = 123 → p = ${-32768 * 123}. This matches`,
    );
  });

  test('simulates random vectors, and does not call that a proof', async () => {
    await goToTop();
    await editor.runCommand('MulScope: Run Simulation');
    await editor.pick('Random vectors');
    await textOf(editor.notifications).toMatch(/Tested: .* on 10,0\d\d,\d\d\d vectors/);
  });

  test('shows the progress of a run on every input, and cancels it', async () => {
    // Too many inputs for any machine to finish before the click.
    await openNew(
      'long.v',
      'module long(input [19:0] a, b, output [39:0] p);\n  assign p = a * b;\nendmodule\n',
    );
    await editor.runCommand('MulScope: Run Simulation');
    await editor.pick('Every input');
    const progress = editor.notification('Simulating long');
    await textOf(progress).toMatch(/Simulating long: .*left/);
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await expect.poll(() => editor.notifications.count()).toBe(0);
  });

  test('draws the critical path, and a click or the keyboard goes to the source', async () => {
    await goToTop();
    await editor.lens('transistors').click();
    const gates = editor.webview.locator('.gate');
    await textOf(gates.last().locator('.arrival')).toBe('470');

    async function expectSourceOf(gate) {
      const [file, line] = (await gate.getAttribute('title')).split('\n').at(-1).split(':');
      await editor.activeTabs.filter({ hasText: file }).waitFor();
      await textOf(editor.cursorPosition).toMatch(new RegExp(`^Ln ${line},.*selected`));
      const source = readFileSync(join(editor.workspace, file), 'utf8').split('\n');
      expect(source[line - 1]).toMatch(/[~&|^]/);
    }
    await gates.nth(40).click();
    await expectSourceOf(gates.nth(40));
    await gates.first().press('ArrowRight');
    await editor.page.keyboard.press('Enter');
    await expectSourceOf(gates.nth(1));
  });

  test('redraws the path as the source changes, and says when there is none', async () => {
    await openNew('pair.v', 'module pair(input a, b, output y);\n  assign y = a & b;\nendmodule\n');
    await editor.runCommand('MulScope: Show Critical Path');
    await textOf(editor.webview.locator('.cell')).toBe('input\nAND2');
    await editor.goTo('pair.v', /&/);
    await editor.overtype('^');
    await textOf(editor.webview.locator('.cell')).toBe('input\nXOR2');
    await editor.goTo('pair.v', /output/);
    await editor.overtype('input ');
    await textOf(editor.webview.locator('body')).toContain('has no output');
    await editor.goTo('pair.v', /pair/);
    await editor.overtype('x');
    await textOf(editor.webview.getByRole('alert')).toContain('pair');
  });

  test('keeps names from the source as text', async () => {
    const [markup, link] = ['<img/src=x/onerror=alert(1)>', '[y](command:none)'];
    await openNew(
      'names.v',
      `module names(input \\${markup} , output \\${link} );\n  assign \\${link} = ~\\${markup} ;\nendmodule\n`,
    );
    await editor.runCommand('MulScope: Show Critical Path');
    await textOf(editor.webview.locator('h1')).toContain(markup);
    expect(await editor.webview.locator('img').count()).toBe(0);

    await editor.runCommand('MulScope: Run Simulation');
    await editor.answer('from 0 to 1', '1');
    await textOf(editor.notifications).toMatch(/command:none\)\s+= 0/);
    expect(await editor.notifications.locator('.notification-list-item-message a').count()).toBe(0);
  });
});
