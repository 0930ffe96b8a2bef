import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { FORMULA, MARKUP, ODD_NAMES } from '../report/designs';
import { supportsWorkbench } from './harness/host.mjs';
import { test, withExample } from './harness/shared.mjs';

const TOP = 'compact_booth_16x16';

describe.skipIf(!supportsWorkbench)('the critical-path view', () => {
  let editor;
  const inView = (selector) => editor.webview.locator(selector);
  const press = (name, role = 'button') =>
    editor.webview.getByRole(role, { name, exact: true }).click();
  const textOf = (locator) => expect.poll(async () => (await locator.allTextContents()).join('\n'));
  const camera = () => inView('.schematic > g').getAttribute('transform');

  async function showNew(file, text) {
    writeFileSync(join(editor.workspace, file), text);
    await editor.goTo(file, /(?<=module )/);
    await editor.runCommand('MulScope: Show Critical Path');
  }

  async function exported(choice, name) {
    await press('Export…');
    await editor.pick(choice);
    const input = editor.quickInput.locator('input[type=text]');
    await expect.poll(() => input.inputValue()).toContain(name);
    await input.press('Enter');
    await editor.notification(name).waitFor();
    await editor.runCommand('Notifications: Clear All Notifications');
    return readFileSync(join(editor.workspace, name), 'utf8');
  }

  withExample('compact-booth', `${TOP}.v`, (loaded) => (editor = loaded));

  test('draws the path, and links gates and source both ways', async () => {
    await editor.clickLens('transistors', editor.tab(/Critical path/i));
    const gates = inView('.gate');
    await textOf(gates.last().locator('.arrival')).toBe('470');
    await textOf(inView('tr.total').first()).toBe('470data arrival time');

    async function expectSourceOf(gate) {
      const [file, line] = (await gate.getAttribute('aria-label')).split('\n').at(-1).split(':');
      await editor.activeTabs.filter({ hasText: file }).waitFor();
      await textOf(editor.cursorPosition).toMatch(new RegExp(`Ln ${line},.*selected`));
      expect(await gate.getAttribute('aria-current')).toBe('true');
    }
    await gates.nth(20).click();
    await expectSourceOf(gates.nth(20));
    await gates.nth(2).press('ArrowRight');
    await editor.page.keyboard.press('Enter');
    await expectSourceOf(gates.nth(3));
    await editor.goTo(`${TOP}.v`, /final_adder/);
    await textOf(inView('tr[aria-current=true] .name')).toMatch(/^adder\./);
  });

  test('shows the report, and the path to a bit or to any net', async () => {
    await editor.runCommand('MulScope: Show Report');
    await textOf(inView('table').first()).toContain('full_adder');
    await inView('.bit').nth(9).click();
    await textOf(inView('.ends')).toContain('Endpoint: p[9]');
    await press('Path to net…');
    await editor.quickInput.getByPlaceholder('A net or a bit').fill('tree.s[20]');
    await editor.pick('tree.s[20]');
    await textOf(inView('.ends')).toContain('Endpoint: tree.s[20]');
  });

  test('keeps its path, folds and zoom through a window reload', async () => {
    const gates = await inView('.gate').count();
    await inView('.heading[data-box=rows]').first().click();
    await expect.poll(() => inView('.gate').count()).toBeLessThan(gates);
    const before = await camera();
    await editor.page.keyboard.press('+');
    await expect.poll(camera).not.toBe(before);
    const zoomed = await camera();
    await editor.reloadWindow();
    await inView('.folded[data-box=rows]').waitFor({ timeout: 45_000 });
    await textOf(inView('.ends')).toContain('Endpoint: tree.s[20]');
    expect(await camera()).toBe(zoomed);
  });

  test('redraws as the source changes, and says when there is no path', async () => {
    await showNew('pair.v', 'module pair(input a, b, output y);\n  assign y = a & b;\nendmodule\n');
    await textOf(inView('.cell')).toBe('input\nAND2');
    await editor.goTo('pair.v', /&/);
    await editor.overtype('^');
    await textOf(inView('.cell')).toBe('input\nXOR2');
    await editor.goTo('pair.v', /output/);
    await editor.overtype('input ');
    await textOf(inView('body')).toContain('has no output');
  });

  test('keeps names as text in the view and in its exports', async () => {
    await showNew('odd.v', ODD_NAMES);
    await textOf(inView('h1')).toContain(`${MARKUP} → ${FORMULA}`);
    expect(await inView('img').count()).toBe(0);
    const svg = await exported('SVG', 'odd.svg');
    expect(svg).toContain('&lt;img/src=x');
    expect(svg).not.toMatch(/<img|var\(/);
    expect(await exported('HTML', 'odd.html')).toContain('&#60;img/src=x');
    expect(await exported('CSV', 'odd.csv')).toContain(`"'${FORMULA}"`);
  });
});
