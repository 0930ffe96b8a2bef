import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { serverForEachTest } from '../support/lsp-server';

const HALF = `module half(input x, y, output s, c);
  assign s = x ^ y;
  assign c = x & y;
endmodule
`;
const MUL = `module mul(input [1:0] a, b, output [3:0] p);
  wire k;
  assign p[0] = a[0] & b[0];
  half low(a[1] & b[0], a[0] & b[1], p[1], k);
  half high(a[1] & b[1], k, p[2], p[3]);
endmodule
`;
// When x changes, y pulses once, as the inverters take longer than the XOR's own delay.
const PULSE = `module pulse(input x, output y);
  wire n1, n2, n3, n4, n5, n6;
  not (n1, x), (n2, n1), (n3, n2), (n4, n3), (n5, n4), (n6, n5);
  xor (y, x, n6);
endmodule
`;

const startServer = serverForEachTest();
let client;
const target = (module = 'mul') => ({ uri: client.uri(`${module}.v`), module });
const estimate = (settings = {}, ...token) =>
  client.request(
    'mulscope/estimatePower',
    { ...target(), stimulus: { kind: 'random' }, ...settings },
    ...token,
  );
const known = (revision?) => client.request('mulscope/knownPower', { ...target(), revision });
const lens = async () =>
  (await client.lenses('mul.v')).find(({ command }) => command === 'mulscope.estimatePower')?.title;

function trace(text) {
  writeFileSync(join(client.root, 'trace.csv'), text);
  return { stimulus: { kind: 'trace', file: client.uri('trace.csv') } };
}

async function hover(file, text, before) {
  const lines = text.slice(0, text.indexOf(before)).split('\n');
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  return (await client.hover({ file, position })).replaceAll('\\', '');
}

beforeEach(async () => {
  const fixture = `//- /half.v\n${HALF}//- /mul.v\n${MUL}//- /pulse.v\n${PULSE}`;
  client = await startServer({ fixture });
  await client.open('mul.v');
  await client.open('half.v');
});

test('an estimate shows in the lens and in hovers until an edit in any of its files', async () => {
  await expect.poll(lens, { timeout: 30_000 }).toBe('Estimate power');
  const { report, revision } = await estimate({ workDoneToken: 'power' });
  expect(client.all('$/progress').map(({ value }) => value.kind)).toContain('report');
  expect(report.instances.map(({ path }) => path).sort()).toEqual(['high', 'low']);
  expect(report.modules.map(({ place }) => place.file)).toEqual(
    ['mul.v', 'half.v'].map(client.uri),
  );
  const energy = Number(report.energyPerOperation.toPrecision(3));
  const glitches = Math.round(100 * report.glitchShare);
  expect(await lens()).toBe(`≈${energy} relative units/op · ${glitches}% glitches`);
  expect(await known(revision)).toBe('unchanged');
  expect(await hover('mul.v', MUL, 'low')).toMatch(/low: ≈.* glitches · [\d.]+% of the design/);
  expect(await hover('half.v', HALF, 's = ')).toContain('Power of mul: 2,000 operations');

  await client.replace('half.v', 'x & y', '~(~x | ~y)');
  expect(await known(revision)).toBeNull();
  expect(await lens()).toBe('Estimate power');
  expect(await hover('mul.v', MUL, 'k;')).not.toContain('Power');
});

test('a comment moves the places and keeps the figures; a directive or a library ends them', async () => {
  const before = await estimate();
  await client.replace('mul.v', 'module', '// Two bits.\nmodule');
  const { report } = await known(before.revision);
  expect(report.energyPerOperation).toBe(before.report.energyPerOperation);
  expect(report.instances[0].place.line).toBe(before.report.instances[0].place.line + 1);

  await client.replace('mul.v', 'Two bits.', 'mulscope: expect p == signed(a) * signed(b)');
  expect(await known()).toBeNull();
  await estimate();
  client.settings = { library: 'generic180' };
  await client.notify('workspace/didChangeConfiguration', { settings: null });
  await expect.poll(() => known(), { timeout: 30_000 }).toBeNull();
  expect((await estimate()).texts.energy).toMatch(/^≈[\d.]+ ± [\d.]+ [pf]J$/);
});

test('hovers count the transitions of a trace, for a bus and for a bit that only glitches', async () => {
  // p is 0, 9, 0: two bits change in each operation.
  await estimate(trace('a,b\n0,0\n3,3\n0,0\n'));
  expect(await hover('mul.v', MUL, 'p);')).toMatch(
    /· 2 functional .* hottest p\[\d\][^]*from trace.csv/,
  );
  await expect.poll(lens, { timeout: 30_000 }).toMatch(/glitches · trace\.csv$/);

  await estimate({ ...target('pulse'), ...trace('x\n0\n1\n0\n1\n') });
  expect(await hover('pulse.v', PULSE, 'n6;')).toContain('· 1 functional + 0 glitch');
  expect(await hover('pulse.v', PULSE, 'y, x')).toContain('· 0 functional + 2 glitch');
});

test('the heat map keeps the bits of a shift register in their own columns', async () => {
  await client.open(
    'untitled:shift',
    `module shift(input clk, d, output reg [3:0] q = 0);
      always @(posedge clk) q <= {d, q[3:1]};
    endmodule`,
  );
  const { heat } = (await estimate({ uri: 'untitled:shift', module: 'shift' })).report;
  const nets = heat.cells.map(({ column, hottest }) => [heat.columns[column], hottest.net]);
  expect(nets.sort()).toEqual([0, 1, 2, 3].map((bit) => [`q[${bit}]`, `q[${bit}]`]));
});

test('a bad trace and a broken design give their place and cause', async () => {
  expect(await estimate(trace('a,b\n1,2\n1,9\n'))).toMatchObject({
    message: expect.stringMatching(/^trace\.csv:3: The value 9 does not fit b/),
    fault: { place: { file: client.uri('trace.csv'), line: 3 } },
  });
  const missing = { stimulus: { kind: 'trace', file: client.uri('none.csv') } };
  expect((await estimate(missing)).message).toMatch(/Cannot read .*none\.csv/);
  await client.replace('half.v', 'x & y', 'x & ');
  expect(await estimate()).toMatchObject({
    message: expect.stringContaining('Cannot simulate mul'),
    fault: { place: { file: client.uri('half.v'), line: 3 } },
  });
  await client.replace('mul.v', 'module mul', 'module other');
  expect((await estimate()).message).toContain('no module mul');
  expect(await known()).toBeNull();
});

test('a cancelled run leaves no figure', async () => {
  const source = new CancellationTokenSource();
  const running = estimate({ count: 200_000 }, source.token);
  source.cancel();
  await expect(running).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await known()).toBeNull();
});
