import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { ErrorCodes, LSPErrorCodes, MessageType, ResponseError } from 'vscode-languageserver/node';
import { startClient } from '../support/lsp-client';
import { FAULTY_PROJECT, HALF, PROJECT, TOP } from '../support/lsp-designs';
import { serverForEachTest } from '../support/lsp-server';

const capabilities = {
  window: { workDoneProgress: true, showMessage: {}, showDocument: { support: true } },
};

let client;
const textOf = (uri) => readFileSync(fileURLToPath(uri), 'utf8');
const lastMessage = () => client.all('window/showMessage').at(-1);
const choose = (pattern) =>
  (client.answers['window/showMessageRequest'] = ({ actions }) =>
    actions.find(({ title }) => pattern.test(title)));

describe('in an editor that does not have the commands', () => {
  const startServer = serverForEachTest();
  async function start(fixture, options = {}) {
    client = await startServer({ fixture, capabilities, hasCommands: false, ...options });
    client.answers['window/showDocument'] = () => ({ success: true });
  }

  test('every lens runs, with progress and a message, and leaves the project alone', async () => {
    await start(PROJECT);
    await client.open('mul.v');
    choose(/h0/);
    const lenses = [...(await client.lenses('mul.v')), ...(await client.lenses('half.v'))];
    for (const { command, arguments: passed } of lenses) {
      expect(client.server.capabilities.executeCommandProvider.commands).toContain(command);
      const { message } = await client.request('workspace/executeCommand', {
        command,
        arguments: passed,
      });
      expect(lastMessage()).toEqual({ type: MessageType.Info, message });
    }
    expect(client.all('window/showMessage').map(({ message }) => message)).toEqual([
      'mul: ✓ proved: p == a * b',
      'mul: 60 transistors · delay 29',
      'mul: no mismatch on 16 vectors',
      expect.stringMatching(/^mul: ≈.* per operation · \d+% glitches · .*random/),
      'half: 18 transistors · delay 15',
      expect.stringMatching(/^half: shown as h0 in mul \(selected, of 2\)/),
    ]);
    const kinds = client.all('$/progress').map(({ value }) => value.kind);
    for (const kind of ['begin', 'end'])
      expect(kinds.filter((each) => each === kind).length).toBeGreaterThanOrEqual(lenses.length);
    expect(readdirSync(client.root).sort()).toEqual(['half.v', 'mul.v']);
  });

  test('a URI is enough, and the result is data', async () => {
    await start(`${HALF}${TOP}`);
    const uri = client.uri('main.v');
    expect(await client.execute('verify', uri)).toMatchObject({ module: 'mul', verdict: 'proved' });

    const path = await client.execute('showCriticalPath', { uri });
    expect(path).toMatchObject({ module: 'mul', transistors: 60, criticalPath: { arrival: 29 } });
    expect(client.all('window/showDocument')).toMatchObject([{ uri: path.report }]);
    expect(textOf(path.report)).toMatch(/Critical path\n[^]* 29 +h1\.s +XOR2 .*main\.v:2\n/);
    expect(textOf(path.report)).not.toContain('by cell');
    expect(textOf((await client.execute('showReport', uri)).report)).toMatch(/by cell[^]*AND2 +6 /);

    const power = await client.execute('estimatePower', uri);
    expect(power.energyPerOperation).toBeGreaterThan(0);
    expect(textOf(power.report)).toMatch(/Module +Energy[^]*\nhalf +≈[^]*\nh0 +≈/);

    const { vectors } = await client.execute('runSimulation', uri);
    expect(vectors).toHaveLength(16);
    for (const { inputs, outputs } of vectors) expect(+outputs.p).toBe(inputs.a * inputs.b);
    expect(
      await client.execute('runSimulation', { uri, vectors: [{ a: 3, b: '0b10' }] }),
    ).toMatchObject({ message: 'mul: a = 3, b = 2 → p = 6 ✓' });
    await client.open('main.v');
    expect(await client.execute('verify')).toMatchObject({ verdict: 'proved' });
  });

  test('a mismatch is an error, with its vector, its cause and its fix', async () => {
    await start(FAULTY_PROJECT);
    const { verdict, report } = await client.execute('verify', client.uri('half.v'));
    expect(verdict).toBe('mismatch');
    expect(lastMessage()).toEqual({
      type: MessageType.Error,
      message: 'mul: ✗ mismatch: p == a * b · a = 3, b = 3',
    });
    expect(textOf(report)).toMatch(/expected +9 [^]*half\.v:2: [^]*half\.v:2: Quick fix: .*\^/);
    const run = await client.execute('runSimulation', client.uri('mul.v'));
    expect(lastMessage().type).toBe(MessageType.Error);
    expect(textOf(run.report)).toMatch(/\n3 +3 +15 +✗ expected 9\n/);
  });

  test('a fault that only the proof found is simulated too', async () => {
    await start(`module mul(input [7:0] a, b, output [15:0] p);
      assign p = a * b ^ (a == 173 && b == 91);
    endmodule`);
    await client.execute('verify', client.uri('main.v'));
    expect(await client.execute('runSimulation', client.uri('main.v'))).toMatchObject({
      failed: 1,
    });
  });

  test('a partial proof says what it leaves out', async () => {
    await start(`module m(input [3:0] a, b, input op, output [7:0] p);
      assign p = op ? a * b : a + b;
    endmodule`);
    const { message } = await client.execute('verify', client.uri('main.v'));
    expect(message).toMatch(/proved in part.*Left out: p is not checked when op == 0/);
  });

  test('a clocked design is simulated by its protocol', async () => {
    await start(`module mul(input clk, input [2:0] a, b, output reg [5:0] p);
      always @(posedge clk) p <= a * b;
    endmodule`);
    const { message, report } = await client.execute('runSimulation', client.uri('main.v'));
    expect(message).toBe('mul: no mismatch on 64 vectors');
    expect(textOf(report)).toMatch(/cycle +a +b +p\n[^]* 7 +7 +49 +✓/);
  });

  test('a testbench runs its design, and says with which parameters', async () => {
    await start(`//- /tb.v
module tb; mul #(3) dut (); endmodule
//- /mul.v
module mul #(W = 2) (input [W-1:0] a, b, output [2*W-1:0] p); assign p = a * b; endmodule`);
    const uri = client.uri('tb.v');
    for (const argument of [uri, { uri, module: 'tb' }])
      expect(await client.execute('runSimulation', argument)).toMatchObject({
        message: 'mul #(W = 3) (tb.dut): no mismatch on 64 vectors',
      });
  });

  test('of several modules the user chooses, or is told how to', async () => {
    await start(`${HALF}${TOP}${TOP.replace('mul', 'twin')}`);
    const run = () => client.execute('verify', client.uri('main.v'));
    expect(await run()).toBeNull();
    choose(/twin/);
    expect(await run()).toMatchObject({ module: 'twin' });
    client.answers['window/showMessageRequest'] = () =>
      new ResponseError(ErrorCodes.MethodNotFound, 'no');
    await expect(run()).rejects.toThrow(/code action.*mul · main.v; twin · main.v/);
  });

  test('an instance and a library are chosen, or given', async () => {
    const library = '{ "name": "own", "extends": "basic" }';
    await start(`${PROJECT}//- /cells/own.cells.json\n${library}`);
    await client.open('half.v');
    const design = { uri: client.uri('mul.v'), module: 'mul' };
    await client.execute('selectInstance', { design, path: ['h0'] });
    expect((await client.titles('half.v')).join()).toContain('shown as h0');
    choose(/Worst/);
    await client.execute('selectInstance', client.uri('half.v'));
    expect((await client.titles('half.v')).join()).toContain('shown as h1');

    choose(/generic180/);
    await client.execute('selectLibrary');
    expect(client.all('window/showMessageRequest').at(-1).actions).toContainEqual({
      title: 'cells/own.cells.json',
    });
    expect((await client.titles('half.v')).join()).toContain('µm²');
    await expect(client.execute('selectLibrary', { library: 'nonesuch' })).rejects.toThrow(
      'nonesuch',
    );
    await client.execute('selectLibrary', { library: 'cmos' });
    expect(await client.titles('half.v')).toContain('18 transistors · delay 15');
  });

  test('a bad argument or command is refused', async () => {
    await start(PROJECT);
    const uri = client.uri('mul.v');
    for (const [name, argument] of [
      ['nonesuch', uri],
      ['verify', 7],
      ['verify', { uri, module: 7 }],
      ['verify', { uri, module: 'mul', bench: {} }],
      ['runSimulation', { uri, vectors: [] }],
      ['runSimulation', { uri, vectors: [{ a: 2 ** 60 }] }],
      ['estimatePower', { uri, stimulus: 'loud' }],
    ])
      await expect(client.execute(name, argument)).rejects.toMatchObject({
        code: ErrorCodes.InvalidParams,
      });
    await expect(client.execute('verify', { uri, module: 'gone' })).rejects.toMatchObject({
      code: LSPErrorCodes.RequestFailed,
    });
    expect(lastMessage()).toMatchObject({
      type: MessageType.Error,
      message: expect.stringContaining('gone'),
    });
  });

  test('an option stands in for the announcement that reports can be opened', async () => {
    await start(PROJECT, { capabilities: {}, showsDocuments: true });
    const { report } = await client.execute('showReport', client.uri('mul.v'));
    expect(client.all('window/showDocument')).toMatchObject([{ uri: report }]);
  });

  test('a long run is cancelled from its progress', async () => {
    await start(undefined, { root: resolve('examples/compact-booth') });
    const run = client.execute('estimatePower', client.uri('compact_booth_16x16.v'));
    const begun = () => client.all('$/progress').find(({ value }) => /power/.test(value.title));
    await client.until(begun);
    await client.notify('window/workDoneProgress/cancel', { token: begun().token });
    expect(await run).toBeNull();
    expect(client.all('window/showDocument')).toEqual([]);
  });
});

test('an editor that announces nothing gets a path, whose file goes with the server', async () => {
  const options = { fixture: PROJECT, capabilities: {}, hasCommands: false };
  client = await startClient({ server: 'dist/server.js', ...options });
  const path = fileURLToPath((await client.execute('showReport', client.uri('mul.v'))).report);
  expect(lastMessage().message).toContain(path);
  expect(existsSync(path)).toBe(true);
  await client.stop();
  expect(existsSync(path)).toBe(false);
  expect(client.received.filter(({ method }) => !method.startsWith('mulscope/'))).toHaveLength(1);
});

test('an editor that has the commands is offered none', async () => {
  client = await startClient({ server: 'dist/server.js', fixture: PROJECT });
  await client.stop();
  expect(client.server.capabilities).not.toHaveProperty('executeCommandProvider');
});
