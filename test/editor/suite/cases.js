const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');

const TOP = 'compact_booth_16x16';

/** Retries an assertion until the server has caught up. */
async function eventually(check) {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

/** The cases, by name. They use `vscode` only when run, so their names can be listed outside it. */
module.exports = (vscode) => {
  const uriOf = (file) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, file);
  const execute = (...args) => vscode.commands.executeCommand(...args);
  const open = async (file) => (await vscode.window.showTextDocument(uriOf(file))).document;
  const write = (file, text) => vscode.workspace.fs.writeFile(uriOf(file), Buffer.from(text));
  const lensTitles = async (file) =>
    (await execute('vscode.executeCodeLensProvider', uriOf(file), 10))
      .map(({ command }) => command?.title)
      .join(' | ');
  const errors = () =>
    vscode.languages
      .getDiagnostics()
      .flatMap(([, diagnostics]) => diagnostics)
      .filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error)
      .map(({ message }) => message);

  return {
    async 'activates on a Verilog file and registers every command it declares'() {
      assert.equal((await open(`${TOP}.v`)).languageId, 'verilog');
      const extension = vscode.extensions.getExtension('mulscope.mulscope');
      await eventually(() => assert.ok(extension.isActive));
      const registered = await vscode.commands.getCommands();
      for (const { command } of extension.packageJSON.contributes.commands)
        assert.ok(registered.includes(command), command);
    },

    async 'ships its translations, icon and walkthrough pictures'() {
      const { extensionUri, packageJSON } = vscode.extensions.getExtension('mulscope.mulscope');
      const { l10n, icon, contributes } = packageJSON;
      const pictures = contributes.walkthroughs[0].steps.map(({ media }) => media.svg);
      for (const file of [
        `${l10n}/bundle.l10n.zh-cn.json`,
        'package.nls.zh-cn.json',
        icon,
        ...pictures,
      ])
        assert.ok((await vscode.workspace.fs.stat(vscode.Uri.joinPath(extensionUri, file))).size);
    },

    async 'gives the figures of the reference design in a lens'() {
      await open(`${TOP}.v`);
      await eventually(async () =>
        assert.match(await lensTitles(`${TOP}.v`), /^✓ proved.*6,530 transistors · delay 470/),
      );
    },

    async 'gives the cost of a module in its hover'() {
      const document = await open('full_adder.v');
      const position = document.positionAt(document.getText().search(/(?<=^module )full_adder/m));
      const [hover] = await execute('vscode.executeHoverProvider', document.uri, position);
      assert.match(hover.contents[0].value, /32\W+transistors/);
    },

    async 'reports a mismatch from an unsaved edit in another file, until it is reverted'() {
      await open(`${TOP}.v`);
      const document = await open('full_adder.v');
      const gate = document.positionAt(document.getText().search(/(?<=assign .*)&/));
      await vscode.window.activeTextEditor.edit((edit) =>
        edit.replace(new vscode.Range(gate, gate.translate(0, 1)), '|'),
      );
      await eventually(() => assert.match(errors().join('\n'), /expected/i));
      await execute('workbench.action.files.revert');
      await eventually(() => assert.deepEqual(errors(), []));
    },

    async 'follows the library setting, in SystemVerilog too'() {
      await write(
        'wide.sv',
        'module wide(input logic a, b, c, output logic y);\n  assign y = ~(a & b & c);\nendmodule\n',
      );
      assert.equal((await open('wide.sv')).languageId, 'systemverilog');
      await eventually(async () => assert.equal(await lensTitles('wide.sv'), 'Analyze'));
      await execute('mulscope.analyze');
      await eventually(async () => assert.match(await lensTitles('wide.sv'), /^6 transistors/));
      await vscode.workspace.getConfiguration('mulscope').update('library', 'basic', true);
      await eventually(async () => assert.match(await lensTitles('wide.sv'), /^10 transistors/));
    },

    async 'verifies the multiplier at the cursor'() {
      await write(
        'tiny.v',
        'module tiny(input [3:0] a, b, output [7:0] p);\n  assign p = a * b;\nendmodule\n',
      );
      await open('tiny.v');
      assert.equal((await execute('mulscope.verify')).verdict, 'proved');
    },

    async 'opens the critical path of the module that a lens passes'() {
      await execute('mulscope.showCriticalPath', {
        uri: uriOf(`${TOP}.v`).toString(),
        module: TOP,
      });
      const labels = () =>
        vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label));
      await eventually(() => assert.ok(labels().includes(`Critical path: ${TOP}`)));
    },
  };
};
