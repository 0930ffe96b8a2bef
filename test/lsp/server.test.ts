import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { HALF, PROJECT, TOP } from '../support/lsp-designs';
import { serverForEachTest } from '../support/lsp-server';

const NAND3 = 'module n(input a, b, c, output y); assign y = ~(a & b & c); endmodule\n';
const BOOTH = { root: resolve('examples/compact-booth') };
const BOOTH_TOP = 'compact_booth_16x16';

const startServer = serverForEachTest();
let client;
const start = async (options) => (client = await startServer(options));
const titles = (file) => expect.poll(() => client.titles(file), { timeout: 30_000 });

describe('hover', () => {
  test.each([
    [
      'an instance',
      'h0(',
      /h0\\: half[^]*18 transistors · delay 15[^]*\| to c \| 7 \| 7 \|[^]*\| XOR2 \| 1 \| 12 \|/,
    ],
    ['a net', 'k;', /arrival 14 · slack 0 · driver AND2/],
    ['a bus', 'p);', /\| p\\\[2\\\] \| 29 \| 0 \| XOR2 \|/],
    ['an operator', '& b[0];', /AND2[^]*6 transistors · delay 7/],
  ])('describes %s', async (_, at, expected) => {
    await start({ fixture: PROJECT.replace(at, () => `$0${at}`) });
    await client.open('mul.v');
    expect((await client.hover()).replace(/ ?(&nbsp;)+/g, ' ')).toMatch(expected);
  });

  test('keeps a name as text', async () => {
    await start({
      fixture: 'module m(input \\$0<b>[x](y)|* , output y); assign y = ~\\<b>[x](y)|* ; endmodule',
    });
    await client.open('main.v');
    expect(await client.hover()).toContain('\\<b\\>\\[x\\]\\(y\\)\\|\\*');
  });

  test('keeps a wide bus short', async () => {
    await start(BOOTH);
    const text = await client.hover({
      file: `${BOOTH_TOP}.v`,
      position: { line: 6, character: 23 },
    });
    expect(text).toMatch(/latest.*470[^]*22 +32 +51 +80/);
    expect(text.split('\n').length).toBeLessThan(16);
  });
});

describe('lenses', () => {
  test('give a multiplier its verdict, figures and simulation, and others their figures', async () => {
    await start({ fixture: PROJECT });
    await client.open('mul.v');
    await titles('mul.v').toEqual([
      '✓ proved: p == a * b',
      '60 transistors · delay 29',
      'Run simulation',
      'Estimate power',
    ]);
    const target = [{ uri: client.uri('mul.v'), module: 'mul' }];
    expect(await client.lenses('mul.v')).toMatchObject(
      ['verify', 'showCriticalPath', 'runSimulation', 'estimatePower'].map((name) => ({
        command: `mulscope.${name}`,
        arguments: target,
      })),
    );
    expect(await client.titles('half.v')).toEqual([
      '18 transistors · delay 15',
      'shown as h1 in mul (worst of 2) · slack 0',
    ]);
    expect(client.all('workspace/codeLens/refresh')).not.toEqual([]);
  });

  test('tell a partial proof from a whole one, and the hover says what is left out', async () => {
    const text = `module $0m(input [3:0] a, b, input op, spare, output [7:0] p);
      assign p = op ? a * b : a + b;
    endmodule`;
    await start({ fixture: `//- /m.v\n${text}` });
    await client.open('m.v');
    await titles('m.v').toContainEqual('◐ proved in part: p == a * b when op == 1');
    expect(client.codes('m.v').sort()).toEqual(['unexplained-mode', 'unread-input']);
    expect((await client.hover()).replaceAll('\\', '')).toMatch(
      /Operands: a, b · Modes: op · Result: p.*Left out: p is not checked when op == 0.*Nothing reads spare/s,
    );
  });

  test('give no bare tick where a simulator would differ', async () => {
    const text = 'module m(input [3:0] a, b, output reg [7:0] p); always @(a) p = a * b; endmodule';
    await start({ fixture: `//- /m.v\n${text}` });
    await client.open('m.v');
    await titles('m.v').toContainEqual('◐ proved in part: p == a * b');
  });

  test('drop a proof at once on an edit, and hold still through a syntax error', async () => {
    await start({ fixture: PROJECT });
    await client.open('mul.v');
    await titles('mul.v').toContainEqual(expect.stringContaining('proved'));
    await client.replace('mul.v', 'wire k;', 'wire k = ;');
    expect((await client.titles('mul.v')).join()).not.toContain('proved');
    await titles('mul.v').toEqual([
      expect.stringMatching(/unchecked: .*syntax/),
      expect.stringContaining('≈'),
      'Run simulation',
      'Estimate power',
    ]);
  });

  test('follow the library setting, then mulscope.json', async () => {
    await start({
      settings: { scope: 'all' },
      fixture: `//- /n.v\n${NAND3}//- /mulscope.json\n{ "library": "basic" }`,
    });
    await client.open('n.v');
    for (const [library, transistors] of [
      ['cmos', 6],
      ['', 10],
    ]) {
      client.settings = { library };
      await client.notify('workspace/didChangeConfiguration', { settings: null });
      await titles('n.v').toEqual([expect.stringMatching(`^${transistors} transistors`)]);
    }
  });

  test('are translated', async () => {
    await start({
      settings: { scope: 'all' },
      fixture: `//- /n.v\n${NAND3}//- /l10n.json\n{ "{0} transistors": "{0} 管" }`,
    });
    expect(await client.titles('n.v')).toEqual(['6 管 · delay 7']);
  });
});

describe('diagnostics', () => {
  test('show a mismatch in a closed file from an unsaved edit, until undo or close', async () => {
    await start({ fixture: PROJECT });
    await client.open('half.v');
    for (const revert of [() => client.replace('half.v', '|', '^'), () => client.close('half.v')]) {
      await client.replace('half.v', '^', '|');
      await client.until(() => client.codes('mul.v').includes('mismatch'));
      expect(client.diagnostics.get(client.uri('mul.v'))[0].message).toMatch(
        /a = 3, b = 3: expected 9/,
      );
      await revert();
      await client.until(() => client.codes('mul.v').length === 0);
    }
  });

  test('never show a fault that was already undone', async () => {
    await start({ fixture: PROJECT });
    await client.open('mul.v');
    await Promise.all([client.replace('mul.v', '&', '|'), client.replace('mul.v', '|', '&')]);
    await titles('mul.v').toContainEqual(expect.stringContaining('proved'));
    expect(client.all('textDocument/publishDiagnostics')).toEqual([]);
  });

  test('follow a file that is deleted and created', async () => {
    await start({ fixture: PROJECT });
    await client.open('mul.v');
    await titles('mul.v').toHaveLength(4);
    expect(JSON.stringify(client.all('client/registerCapability'))).toContain(
      'didChangeWatchedFiles',
    );
    const report = (type) =>
      client.notify('workspace/didChangeWatchedFiles', {
        changes: [{ uri: client.uri('half.v'), type }],
      });
    rmSync(join(client.root, 'half.v'));
    await report(3);
    await client.until(() => client.codes('mul.v').includes('unknown-module'));
    writeFileSync(join(client.root, 'half.v'), HALF);
    await report(1);
    await client.until(() => client.codes('mul.v').length === 0);
  });

  test('warn of a root that hides a multiplier, and gets no verdict itself', async () => {
    const text = `module core(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule
      module top(input [3:0] a, b, output odd); wire [7:0] p; core u (a, b, p); assign odd = ^p; endmodule`;
    await start({ fixture: `//- /m.v\n${text}` });
    await client.open('m.v');
    await client.until(() => client.codes('m.v').length > 0);
    expect(client.codes('m.v')).toEqual(['unchecked-wrapper']);
  });

  test('reach an untitled buffer, which may use the workspace', async () => {
    await start({ fixture: `//- /half.v\n${HALF}` });
    await client.open('untitled:Untitled-1', TOP.replace('a[1] & b[1]', 'a[1] & b[1] & ~k'));
    await client.until(() => client.codes('untitled:Untitled-1').length > 0);
    expect(client.codes('untitled:Untitled-1')).toEqual(['mismatch']);
  });

  test('give way to one warning when the library is unknown', async () => {
    await start({ fixture: NAND3 });
    client.settings = { library: 'nonesuch' };
    await client.notify('workspace/didChangeConfiguration', { settings: null });
    await client.until(() => client.all('window/showMessage').length > 0);
    const before = client.all('mulscope/analysed').length;
    await client.open('main.v');
    await client.until(() => client.all('mulscope/analysed').length > before);
    expect(client.all('window/showMessage')).toMatchObject([
      { message: expect.stringContaining('nonesuch') },
    ]);
  });
});

describe('verification', () => {
  test('proves the reference example unasked', async () => {
    await start(BOOTH);
    await client.open(`${BOOTH_TOP}.v`);
    await titles(`${BOOTH_TOP}.v`).toContainEqual(expect.stringContaining('✓ proved'));
  });

  test('gives a mismatch its suspects, its bits and its fixes', async () => {
    await start({ fixture: PROJECT.replace('p);', () => '$0p);') });
    await client.open('half.v');
    await client.open('mul.v');
    await titles('mul.v').toContainEqual(expect.stringContaining('proved'));
    await client.replace('half.v', '^', '|');
    const suspects = () => client.diagnostics.get(client.uri('mul.v'))?.[0]?.relatedInformation;
    await client.until(suspects);
    expect(suspects()[0].location).toMatchObject({
      uri: client.uri('half.v'),
      range: { start: { line: 1 } },
    });
    expect(await client.hover()).toMatch(/^```text\n[^]*1111\nwrong bits +\^\^\n```/);
    const [repair] = await client.actions('half.v', 1);
    expect(repair.edit.changes[client.uri('half.v')][0].newText).toContain('^');

    const concession = (await client.actions('mul.v', 0)).find(({ title }) =>
      /approximate/.test(title),
    );
    const [{ newText }] = concession.edit.changes[client.uri('mul.v')];
    await client.replace('mul.v', 'module', `${newText}module`);
    await titles('mul.v').toContainEqual(expect.stringMatching(/^approximate: .*worst error 6/));
    expect(client.codes('mul.v')).toEqual([]);
  });

  test('follows the directive of any module, and completes its ports', async () => {
    await start({ fixture: `// mulscope: expect {c, s} == x + $0y\n${HALF}` });
    await client.open('main.v');
    await titles('main.v').toContain('✓ proved: {c, s} == x + y');
    const items = await client.request('textDocument/completion', {
      textDocument: { uri: client.uri('main.v') },
      position: client.cursor.position,
    });
    expect(items.map(({ label }) => label)).toEqual(['x', 'y', 's', 'c', 'signed', 'unsigned']);
    await client.replace('main.v', '+ y', '+ z');
    await titles('main.v').toContain('unchecked: a directive has an error');
    expect(client.codes('main.v')).toEqual(['invalid-directive']);
  });
});

describe('custom requests', () => {
  test('list, report, simulate and check', async () => {
    await start({ fixture: PROJECT });
    const target = { uri: client.uri('mul.v'), module: 'mul' };
    expect(await client.request('mulscope/modules', { uri: client.uri('half.v') })).toMatchObject([
      { module: 'half', line: 1 },
      { ...target, spec: { outputs: [{ name: 'p' }] } },
    ]);
    const { criticalPath } = await client.request('mulscope/report', target);
    expect(criticalPath.steps.at(-1)).toMatchObject({
      arrival: 29,
      place: { file: client.uri('half.v'), line: 2 },
    });
    expect(
      await client.request('mulscope/simulate', { ...target, vectors: [{ a: '3', b: '2' }] }),
    ).toMatchObject([{ outputs: { p: '6' } }]);
    expect(
      await client.request('mulscope/check', { ...target, method: 'exhaustive' }),
    ).toMatchObject({ verdict: 'proved' });
    await expect(
      client.request('mulscope/report', { ...target, module: 'gone' }),
    ).rejects.toMatchObject({
      code: LSPErrorCodes.RequestFailed,
      message: expect.stringContaining('gone'),
    });
  });

  test('report progress, answer meanwhile, and cancel', async () => {
    await start(BOOTH);
    const source = new CancellationTokenSource();
    const params = {
      uri: client.uri(`${BOOTH_TOP}.v`),
      module: BOOTH_TOP,
      method: 'exhaustive',
      workDoneToken: 't',
    };
    const run = client.request('mulscope/check', params, source.token);
    await client.until(() => client.all('$/progress').some(({ value }) => value.kind === 'report'));
    expect(await client.titles(`${BOOTH_TOP}.v`)).toContain('6,530 transistors · delay 470');
    source.cancel();
    await expect(run).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });
});

test('an editor with no capabilities and no folder gets whole answers, and no requests', async () => {
  await start({ fixture: PROJECT.replace('mul(', () => '$0mul('), lone: true, capabilities: {} });
  await client.open('mul.v');
  expect(await client.titles('mul.v')).toContainEqual(expect.stringContaining('proved'));
  expect(await client.hover()).toMatch(/^mul\n\n60 transistors/);
  await client.until(() => client.all('mulscope/analysed').length > 0);
  expect(new Set(client.received.map(({ method }) => method))).toEqual(
    new Set(['mulscope/analysed']),
  );
});
