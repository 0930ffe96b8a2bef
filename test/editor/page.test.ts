import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { crashNextWorker, installedExtension, serverProcess } from './harness/crashes.mjs';
import { openEditor } from './harness/editor.mjs';
import { supportsWorkbench } from './harness/host.mjs';

const TOP = 'compact_booth_16x16';
const A_GATE = /(?<=assign .*)&/;

describe.skipIf(!supportsWorkbench)('the packaged extension, in Restricted Mode', () => {
  let editor;
  const goToTop = () => editor.goTo(`${TOP}.v`, new RegExp(`(?<=^module )${TOP}`, 'm'));
  const textOf = (locator) => expect.poll(async () => (await locator.allInnerTexts()).join('\n'));
  const viewText = () => textOf(editor.webview.locator('body'));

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
        // Several of these tests count the transistors of a single gate.
        'mulscope.scope': 'all',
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

  test('shows cost, delay and the proof in lenses', async () => {
    await goToTop();
    await textOf(editor.lenses).toMatch(/6,530\stransistors\s·\sdelay\s470/);
    await textOf(editor.lenses).toMatch(/✓\sproved/);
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

  test('writes the chosen library to the settings, and counts in it', async () => {
    await openNew(
      'nand3.v',
      'module nand3(input a, b, c, output y);\n  assign y = ~(a & b & c);\nendmodule\n',
    );
    await editor.lens(/^6\stransistors/).waitFor();
    await editor.runCommand('MulScope: Select Library');
    await editor.pick('basic');
    await editor.lens(/^10\stransistors/).waitFor();
    const settings = readFileSync(join(editor.workspace, '.vscode/settings.json'), 'utf8');
    expect(JSON.parse(settings)).toEqual({ 'mulscope.library': 'basic' });
    await editor.runCommand('MulScope: Select Library');
    await editor.pick('Project default');
    await editor.lens(/^6\stransistors/).waitFor();
  });

  test('restarts a crashed server, says so, and the open view follows edits again', async () => {
    await openNew('pair.v', 'module pair(input a, b, output y);\n  assign y = a & b;\nendmodule\n');
    await editor.runCommand('MulScope: Show Critical Path');
    await viewText().toContain('AND2');
    process.kill(serverProcess(editor), 'SIGKILL');
    await editor.notification('server crashed and was restarted').waitFor();
    await editor.goTo('pair.v', /&/);
    await editor.overtype('^');
    await editor.lens(/^12\stransistors/).waitFor();
    await viewText().toContain('XOR2');
  });

  test('restarts the server on request, with the unsaved text', async () => {
    const before = serverProcess(editor);
    await editor.runCommand('MulScope: Restart Server');
    await textOf(editor.page.locator('.statusbar')).toContain('MulScope has restarted');
    await expect.poll(() => serverProcess(editor)).not.toBe(before);
    await editor.goTo('pair.v', /(?<=y = )a/);
    await editor.page.keyboard.type('~');
    await editor.lens(/^14\stransistors/).waitFor();
    await viewText().toContain('NOT');
    expect(await editor.notifications.count()).toBe(0);
    await editor.runCommand('File: Save');
    await editor.runCommand('View: Close All Editors');
  });

  test('tells a partial proof from a whole one, and its quick fix makes it whole', async () => {
    await openNew(
      'spare.v',
      'module spare(input [3:0] a, b, c, output [7:0] p);\n  assign p = a * b;\nendmodule\n',
    );
    await editor.lens('◐ proved in part').waitFor();
    expect(await editor.lenses.first().innerText()).toMatch(/^◐/);
    await editor.hover('Left out: Nothing reads c');
    await editor.page.keyboard.press('Escape');
    await editor.runCommand('Quick Fix');
    await editor.page.getByText('Write what was inferred of spare').waitFor();
    await editor.page.keyboard.press('Enter');
    await editor.lens('✓ proved').waitFor();
    await editor.runCommand('File: Save');
    await expect
      .poll(() => readFileSync(join(editor.workspace, 'spare.v'), 'utf8'))
      .toMatch(/^\/\/ mulscope: expect p == a \* b\n\/\/ mulscope: unused c\n/);
    await editor.runCommand('View: Close All Editors');
  });

  test('says that a worker crashed, and still reaches the verdict', async () => {
    crashNextWorker(join(installedExtension(editor), 'dist/worker.js'));
    await editor.runCommand('MulScope: Restart Server');
    await goToTop();
    await editor.notification('worker crashed and was restarted').waitFor();
    await editor.lens('✓ proved').waitFor();
  });

  test('opens a copy of the examples from the walkthrough', async () => {
    await editor.runCommand('View: Close All Editors');
    await editor.runCommand('Welcome: Open Walkthrough');
    await editor.quickInput.getByPlaceholder(/walkthrough/i).fill('MulScope');
    await editor.pick('Get started with MulScope');
    await editor.page.getByRole('button', { name: 'Open Examples', exact: true }).click();
    await editor.pick('mulscope-examples');
    await editor.notification('The examples are in').waitFor();
    await editor.lens(/6,530\stransistors/).waitFor();
    expect(readdirSync(join(editor.workspace, '../mulscope-examples'))).toEqual(
      readdirSync('examples'),
    );
  });
});
