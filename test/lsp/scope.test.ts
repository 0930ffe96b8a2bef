import { describe, expect, test } from 'vitest';
import { PROJECT } from '../support/lsp-designs';
import { serverForEachTest } from '../support/lsp-server';
import { hasher, SYSTEM, TIMER } from '../support/other-rtl';

const MIXED = `${PROJECT}//- /timer.v\n${TIMER}//- /system.v\n${SYSTEM}`;

const startServer = serverForEachTest();
let client;
const marks = (file) => client.request('mulscope/criticalLines', { uri: client.uri(file) });
const status = (file) => client.request('mulscope/status', { uri: client.uri(file), line: 1 });
const analyze = (file, module) =>
  client.request('mulscope/analyze', { uri: client.uri(file), module });
const hoverOnName = (file) => client.hover({ file, position: { line: 0, character: 8 } });

async function open(file, options = {}) {
  client = await startServer({ fixture: MIXED, ...options });
  await client.open(file);
  await client.until(() => client.all('mulscope/analysed').length > 0);
}

async function expectFigures(file) {
  expect((await client.titles(file)).join()).toContain('transistors');
  expect(await client.inlayHints(file)).not.toEqual([]);
  expect(await marks(file)).not.toEqual([]);
  expect((await status(file)).figures).toContain('transistors');
}

async function expectQuiet(file) {
  expect(await client.lenses(file)).toMatchObject([
    { title: 'Analyze', command: 'mulscope.analyze' },
  ]);
  expect(await client.inlayHints(file)).toEqual([]);
  expect(await marks(file)).toEqual([]);
  expect(await status(file)).toBeNull();
  expect(client.codes(file)).toEqual([]);
}

describe('a module that is no multiplier', () => {
  test('has one lens and a hover, and gets the rest on request until its file is closed', async () => {
    await open('timer.v');
    await expectQuiet('timer.v');
    expect(await hoverOnName('timer.v')).toContain('transistors');

    await analyze('timer.v', 'timer');
    await client.until(() => client.codes('timer.v').includes('unused-logic'));
    await expectFigures('timer.v');

    await client.close('timer.v');
    await client.open('timer.v');
    await client.until(() => client.codes('timer.v').length === 0);
    await expectQuiet('timer.v');
  });

  test('is analyzed with the design around it', async () => {
    await open('timer.v');
    await client.open('system.v');
    await expectQuiet('system.v');
    await analyze('system.v', 'system');
    await expectFigures('timer.v');
  });

  test('is analyzed by the server where the editor lacks the command', async () => {
    await open('timer.v', { hasCommands: false });
    await client.execute('analyze', { uri: client.uri('timer.v'), module: 'timer' });
    expect(client.all('window/showMessage').at(-1).message).toMatch(/^timer: .*transistors/);
    await expectFigures('timer.v');
  });

  test('still has its faults reported', async () => {
    await open('timer.v');
    await client.replace('timer.v', 'next;', 'nxet;');
    await client.until(() => client.codes('timer.v').length > 0);
    expect(client.codes('timer.v')).toEqual(['undeclared-name']);
  });

  test('has its faults reported when it is large, too', async () => {
    await open('big.v', {
      fixture: `//- /big.v\n${hasher('big', 3).replace('d ^ addr', 'd ^ adr')}`,
    });
    await client.until(() => client.codes('big.v').includes('undeclared-name'));
  });

  test('is not elaborated unasked when it is huge', async () => {
    await open('huge.v', { fixture: `//- /huge.v\n${hasher('huge', 80)}` });
    await expect.poll(() => hoverOnName('huge.v'), { timeout: 60_000 }).toContain('Analyze Module');
    await expectQuiet('huge.v');
    await client.replace('huge.v', 'i < 80', 'i < 0');
    await expect.poll(() => hoverOnName('huge.v'), { timeout: 60_000 }).toContain('transistors');
  });

  test('shows figures once it has a directive', async () => {
    await open('timer.v');
    await client.replace('timer.v', 'module', '// mulscope: budget delay <= 9000\nmodule');
    await expectFigures('timer.v');
  });

  test('shows figures where the setting says all', async () => {
    await open('timer.v', { settings: { scope: 'all' } });
    await expectFigures('timer.v');
    await client.until(() => client.codes('timer.v').includes('unused-logic'));
  });
});

describe('a part of a multiplier', () => {
  test.each(['mul', 'thing'])(
    'shows figures from the first request on, under a closed %s',
    async (name) => {
      client = await startServer({ fixture: MIXED.replace(/(module|\n ) mul\b/g, `$1 ${name}`) });
      await client.open('half.v');
      await expectFigures('half.v');
      expect((await status('half.v')).design.module).toBe(name);
    },
  );

  test('shows figures in an editor that cannot refresh', async () => {
    client = await startServer({
      fixture: PROJECT.replace('module mul', 'module thing'),
      capabilities: {},
    });
    await client.open('half.v');
    await expectFigures('half.v');
  });
});

test('lenses and lint can be switched off, and the verdict stays', async () => {
  const fixture = MIXED.replace('^', '|').replace('next;', 'nxet;');
  await open('timer.v', {
    fixture,
    settings: { lenses: { enabled: false }, lint: { enabled: false } },
  });
  await client.open('mul.v');
  await client.until(() => client.codes('mul.v').includes('mismatch'));
  expect(await client.lenses('mul.v')).toEqual([]);
  expect(client.codes('timer.v')).toEqual([]);
});

test('a RAM neither breaks a limit nor hides the multiplier beside it', async () => {
  const fixture = `module system (input clk, we, input [13:0] address, input [31:0] d, output [7:0] p, output reg [31:0] q);
  reg [31:0] ram [0:16383];
  always @(posedge clk) begin if (we) ram[address] <= d; q <= ram[address]; end
  small_product m (q[3:0], q[7:4], p);
endmodule
module small_product (input [3:0] a, b, output [7:0] p);
  assign p = a * b;
endmodule`;
  await open('main.v', { fixture });
  await expect
    .poll(() => client.titles('main.v'), { timeout: 30_000 })
    .toContain('✓ proved: p == a * b');
  expect(await hoverOnName('main.v')).toContain('524,288');
  expect(client.codes('main.v')).toEqual([]);
});

test('a multiplier with many unread pins has one warning, and a note for each of the rest', async () => {
  const fixture = `module mac(input [3:0] a, b, input [2:0] fct3, input [6:0] fct7, input halt, output [7:0] p);
  assign p = a * b;
endmodule`;
  await open('main.v', { fixture });
  await client.until(() => client.codes('main.v').includes('unread-input'));
  expect(client.diagnostics.get(client.uri('main.v')).map(({ severity }) => severity)).toEqual([
    2, 3, 3,
  ]);
});
