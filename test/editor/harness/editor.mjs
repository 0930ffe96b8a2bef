import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/lib/run.mjs';
import { installHost } from './host.mjs';
import { packExtension } from './pack.mjs';
import { createSandbox, fillWorkspace } from './sandbox.mjs';
import { installExtension, startWorkbench } from './workbench.mjs';

/** The workbench as a user meets it: keys, clicks and what is on the screen. */
class Editor {
  constructor(page, workspace, close) {
    this.page = page;
    this.workspace = workspace;
    this.close = close;
    this.lenses = page.locator('.codelens-decoration a:visible');
    this.problems = page.locator('.markers-panel .monaco-list-row');
    this.errorSquiggles = page.locator('.monaco-editor .squiggly-error');
    this.notifications = page.locator('.notifications-toasts .notification-list-item');
    this.quickInput = page.locator('.quick-input-widget');
    this.cursorPosition = page.locator('[id="status.editor.selection"]');
    this.activeTabs = page.locator('.tab.active');
    this.webview = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  lens(text) {
    return this.lenses.filter({ hasText: text }).first();
  }

  /** VS Code loses a click on a lens that it is replacing, so this clicks until `effect` shows. */
  async clickLens(text, effect) {
    for (let triesLeft = 5; ; triesLeft--) {
      await this.lens(text).click();
      try {
        return await effect.first().waitFor({ timeout: 5000 });
      } catch (cause) {
        if (triesLeft === 0)
          throw new Error(`The lens did nothing. ${await this.summary()}`, { cause });
      }
      // A lens may be left with a command that VS Code has dropped, until the editor regains focus.
      await this.runCommand('Notifications: Clear All Notifications');
      await this.runCommand('View: Focus First Editor Group');
    }
  }

  tab(title) {
    return this.page.locator('.tab', { hasText: title });
  }

  notification(text) {
    return this.notifications.filter({ hasText: text }).first();
  }

  async pick(label) {
    await this.quickInput.locator('.monaco-list-row').filter({ hasText: label }).first().click();
  }

  /** In a list with check boxes, which is then accepted. */
  async tick(...labels) {
    for (const label of labels) await this.pick(label);
    await this.quickInput.getByRole('button', { name: 'OK' }).click();
  }

  /** Waits for the input box with this prompt, and answers it. */
  async answer(prompt, text) {
    await this.quickInput.getByText(prompt).waitFor();
    await this.quickInput.locator('input[type=text]').fill(text);
    await this.page.keyboard.press('Enter');
  }

  async quickOpen(text) {
    await this.page.locator('.command-center-center').click();
    await this.quickInput.locator('input[type=text]').fill(text);
  }

  async runCommand(title) {
    await this.quickOpen(`>${title}`);
    await this.pick(title);
  }

  /** Opens a file with the cursor before the first match of a pattern in its saved text. */
  async goTo(file, pattern) {
    const path = join(this.workspace, file);
    const text = readFileSync(path, 'utf8');
    const offset = text.search(pattern);
    if (offset < 0) throw new Error(`${file} has no ${pattern}.`);
    const lines = text.slice(0, offset).split('\n');
    const [line, column] = [lines.length, lines.at(-1).length + 1];
    await this.runCommand('View: Focus First Editor Group');
    await this.quickOpen(`${path}:${line}:${column}`);
    await this.pick(file);
    await this.activeTabs.filter({ hasText: file }).waitFor();
    await this.cursorPosition.getByText(`Ln ${line}, Col ${column}`).waitFor();
  }

  /** Types over as many characters after the cursor as the text has. */
  async overtype(text) {
    for (let count = 0; count < text.length; count++)
      await this.page.keyboard.press('Shift+ArrowRight');
    await this.page.keyboard.type(text);
  }

  /** Shows the hover at the cursor, and returns it once it has the given text. */
  async hover(text) {
    await this.page.keyboard.press('Control+K');
    await this.page.keyboard.press('Control+I');
    const hover = this.page.locator('.monaco-hover:visible').filter({ hasText: text });
    await hover.waitFor();
    return hover;
  }

  async reloadWindow() {
    // A window that is told to open a file restores no editors.
    await this.page.evaluate(
      `history.replaceState(null, '', location.href.replace(/&payload=[^&]*/, ''))`,
    );
    await Promise.all([
      this.page.waitForEvent('load'),
      this.runCommand('Developer: Reload Window'),
    ]);
  }

  /** Drops every editor and edit, and starts afresh on another example. */
  async load(example, file) {
    await this.page.keyboard.press('Escape');
    const unsaved = this.page.locator('.tab.dirty');
    for (let count; (count = await unsaved.count()) > 0;) {
      await unsaved.first().click();
      await this.runCommand('View: Revert and Close Editor');
      await unsaved.nth(count - 1).waitFor({ state: 'detached' });
    }
    await this.runCommand('View: Close All Editor Groups');
    await this.runCommand('Notifications: Clear All Notifications');
    fillWorkspace(this.workspace, example);
    await this.runCommand('MulScope: Restart Server');
    await this.goTo(file, /^/);
  }

  /** What is on the screen, for a log that comes without its screenshots. */
  async summary() {
    const parts = { tabs: this.tab(''), lenses: this.lenses, notifications: this.notifications };
    const texts = {};
    for (const [name, part] of Object.entries(parts)) texts[name] = await part.allTextContents();
    return JSON.stringify(texts);
  }

  /** Keeps a picture of the window, to see why a test failed. */
  async keepScreenshot(name) {
    await this.page.screenshot({
      path: join(root, 'test/screenshots', `${name.replace(/\W+/g, '-')}.png`),
    });
  }
}

/** Packs the extension, installs it in a fresh workbench and opens a copy of an example. */
export async function openEditor({ example, file, settings, scale, trusted = true }) {
  installHost();
  const sandbox = createSandbox(example, settings);
  let workbench;
  async function close() {
    await workbench?.close();
    sandbox.remove();
  }
  try {
    installExtension(sandbox, packExtension(sandbox.home));
    const flags = [...sandbox.profileFlags, ...(trusted ? ['--disable-workspace-trust'] : [])];
    workbench = await startWorkbench({ home: sandbox.home, flags, scale });
    await workbench.open(sandbox.workspace, { openFile: join(sandbox.workspace, file) });
    await workbench.page.locator('.monaco-editor .view-line').first().waitFor({ timeout: 90_000 });
    return new Editor(workbench.page, sandbox.workspace, close);
  } catch (error) {
    await close();
    throw error;
  }
}
