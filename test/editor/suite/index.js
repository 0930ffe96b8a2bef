const { writeFileSync } = require('node:fs');
const vscode = require('vscode');
const cases = require('./cases');

/** Outcomes go to a file beside the workspace, so that each case is reported as a test. */
exports.run = async () => {
  const outcomes = {};
  for (const [name, run] of Object.entries(cases(vscode)))
    outcomes[name] = await run().then(
      () => 'passed',
      (error) => error.stack ?? String(error),
    );
  const file = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, '../outcomes.json');
  writeFileSync(file.fsPath, JSON.stringify(outcomes));
};
