import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { designOfText } from '../support/workspace';

const VERILOG = `module top(input a, en, output [3:0] y, output open, output reg unset, output tri_y, output reg branch);
  wire none;
  wire copy = none, tied = 1'bz, unknown = 1'bx, masked = none & a;
  wire buffered, from_open, from_tied, from_unset, passed;
  wire chosen = en ? none : a;
  wire nested = en ? a : a ? 1'bx : tied, both = (a & en) ? a : none;
  wire [3:0] short = 2'bz1, filled = 'bz;
  wire inverse = ~chosen;
  reg never, held;
  buf (buffered, chosen);
  always @(a or none) held = none;
  always @(a or en or none) if (en) branch = a; else branch = none;
  part u0(.i(), .o(from_open), .w(passed)), u1(.i(1'bz), .o(from_tied), .r(from_unset));
  assign y[2:0] = {1'bz, 1'bx, a};
  assign tri_y = en ? a : none;
endmodule
module part(input i, output o, output reg r, output w);
  assign o = i;
endmodule`;
const VECTORS = [0, 1].flatMap((a) => [0, 1].map((en) => ({ a: `${a}`, en: `${en}` })));

/** For each variable, its value at each step. */
function wavesOf(dump) {
  const [scopes, codes, now, steps] = [[], {}, {}, []];
  for (const line of dump.split('\n')) {
    const words = line.split(' ');
    if (words[0] === '$scope') scopes.push(words[2]);
    else if (words[0] === '$upscope') scopes.pop();
    else if (words[0] === '$var') codes[[...scopes, words[4]].join('.')] = words[3];
    else if (line[0] === 'b') now[words[1]] = words[0].slice(1);
    else if (/^[01xz]/.test(line)) now[line.slice(1)] = line[0];
    else if (/^#[1-9]/.test(line)) steps.push({ ...now });
  }
  return Object.fromEntries(
    Object.entries(codes).map(([name, code]) => [name, steps.map((step) => step[code]).join()]),
  );
}

async function dumped(nets) {
  const { workspace, design } = await designOfText(VERILOG);
  const vectors = VECTORS.map((inputs) => ({ inputs }));
  return wavesOf(await text(workspace.probe.dump(design, vectors, nets)));
}

it('writes z on the ports that nothing drives', async () => {
  expect(await dumped('ports')).toMatchObject({
    'top.y': 'zzx0,zzx0,zzx1,zzx1',
    'top.open': 'z,z,z,z',
    'top.unset': 'x,x,x,x',
    'top.tri_y': 'z,0,z,1',
  });
});

it.skipIf(!hasTool('iverilog'))('tells z from x on every net as Icarus does', async () => {
  const waves = await dumped('all');
  const names = Object.keys(waves);
  const show = `$display("${names.map(() => '%b').join(' ')}", ${names.join(', ')});`;
  const steps = VECTORS.map(({ a, en }) => `#1 a = ${a}; en = ${en}; #1 ${show}`).join('\n');
  const bench = `module bench; reg a, en; top top(.a(a), .en(en)); initial begin ${steps} end endmodule`;
  const rows = runIcarus(`${VERILOG}\n${bench}`).map((line) => line.split(' '));
  expect(waves).toEqual(
    Object.fromEntries(names.map((name, at) => [name, rows.map((row) => row[at]).join()])),
  );
});
