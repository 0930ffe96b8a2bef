import { expect, test } from 'vitest';
import { FAULTY_PROJECT, PROJECT } from '../support/lsp-designs';
import { serverForEachTest } from '../support/lsp-server';

const codeActionLiteralSupport = { codeActionKind: { valueSet: ['quickfix'] } };
const LITERALS = { textDocument: { codeAction: { codeActionLiteralSupport } } };

const startServer = serverForEachTest();
let client;

/** Ends once the mismatch has its repair. */
async function startFaulty(options) {
  client = await startServer({ fixture: FAULTY_PROJECT, hasCommands: false, ...options });
  await client.open('half.v');
  await client.open('mul.v');
  await client.execute('verify', client.uri('mul.v'));
  await client.until(() => client.codes('mul.v').includes('mismatch'));
}

test('only the kinds that are asked for come, with those below them', async () => {
  await startFaulty({ capabilities: LITERALS });
  const all = ['quickfix', 'source.mulscope'];
  expect(client.server.capabilities.codeActionProvider).toEqual({ codeActionKinds: all });
  for (const [only, expected] of [
    [undefined, all],
    [[''], all],
    [['quickfix'], ['quickfix']],
    [['refactor', 'source'], ['source.mulscope']],
    [['source.mulscope'], ['source.mulscope']],
    [['refactor', 'source.fixAll', 'quick', 'quickfix.other', 'source.mul'], []],
  ]) {
    const kinds = (await client.actions('mul.v', 0, { only })).map(({ kind }) => kind);
    expect([...new Set(kinds)], `${only}`).toEqual(expected);
  }
});

test.each([true, undefined])('isPreferred is %s, as its support is', async (isPreferredSupport) => {
  const codeAction = { codeActionLiteralSupport, isPreferredSupport };
  await startFaulty({ capabilities: { textDocument: { codeAction } } });
  const [repair] = await client.actions('half.v', 1);
  expect(repair.isPreferred).toBe(isPreferredSupport);
});

test('without literals a fix is a command, which edits only the text that it was made for', async () => {
  await startFaulty({ capabilities: { workspace: { applyEdit: true } } });
  const { codeActionProvider, executeCommandProvider } = client.server.capabilities;
  expect(codeActionProvider).toBe(true);
  for (const action of await client.actions('mul.v', 0)) {
    expect(Object.keys(action).sort()).toEqual(['arguments', 'command', 'title']);
    expect(executeCommandProvider.commands).toContain(action.command);
  }
  const [repair] = await client.actions('half.v', 1);
  const apply = () => client.request('workspace/executeCommand', repair);
  client.answers['workspace/applyEdit'] = () => ({ applied: false, failureReason: 'Read-only.' });
  await expect(apply()).rejects.toThrow('Read-only.');
  client.answers['workspace/applyEdit'] = () => ({ applied: true });
  await apply();
  expect(client.all('workspace/applyEdit')[1].edit.changes).toMatchObject({
    [client.uri('half.v')]: [{ newText: expect.stringContaining('^') }],
  });
  await client.replace('half.v', 'module', '\nmodule');
  await expect(apply()).rejects.toThrow('has changed');
  expect(client.all('workspace/applyEdit')).toHaveLength(2);
});

test('an editor that can take no edit is offered none', async () => {
  await startFaulty({ capabilities: {} });
  expect(await client.actions('half.v', 1)).toEqual([]);
});

test("a module's name and a testbench offer the commands, unless the editor has them", async () => {
  const fixture = `${PROJECT}//- /tb.v\nmodule tb;\n  reg a;\n  half h ();\n  mul dut ();\nendmodule`;
  client = await startServer({ fixture, capabilities: LITERALS, hasCommands: false });
  await client.open('mul.v');
  await client.lenses('mul.v');
  const commandsAt = async (file, line) =>
    (await client.actions(file, line, { only: ['source'] })).map(({ command }) => command);
  const names = async (file, line) =>
    (await commandsAt(file, line)).map(({ command }) => command.replace('mulscope.', ''));
  const common = ['runSimulation', 'showCriticalPath', 'showReport'];
  expect(await names('mul.v', 0)).toEqual(
    expect.arrayContaining([...common, 'verify', 'estimatePower']),
  );
  expect(await names('half.v', 0)).toEqual(expect.arrayContaining(common));
  expect(await names('half.v', 0)).not.toContain('verify');
  expect([...(await names('mul.v', 1)), ...(await names('tb.v', 1))]).toEqual([]);
  for (const [line, module] of [
    [0, 'mul'],
    [2, 'half'],
  ]) {
    const run = (await commandsAt('tb.v', line)).find(({ title }) => title === 'Run simulation');
    expect(await client.request('workspace/executeCommand', run)).toMatchObject({ module });
  }
  await client.stop();
  client = await startServer({ fixture });
  expect(await names('half.v', 0)).toEqual([]);
});

test('an editor that lists no kinds gets only those of the first protocol', async () => {
  const fixture = `module part #(W = 1) (input a); typedef logic [1:0] pair; endmodule
module m(input a); part #(.$0) u (a); endmodule`;
  client = await startServer({ fixture, capabilities: {} });
  await client.open('main.v');
  const textDocument = { uri: client.uri('main.v') };
  const { position } = client.cursor;
  const { items } = await client.request('textDocument/completion', { textDocument, position });
  const symbols = await client.request('textDocument/documentSymbol', { textDocument });
  expect(items.find(({ label }) => label === 'W').kind).toBeLessThanOrEqual(18);
  expect(symbols.find(({ name }) => name === 'pair').kind).toBeLessThanOrEqual(18);
});
