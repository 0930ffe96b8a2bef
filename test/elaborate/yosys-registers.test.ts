import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { yosysRegisters } from '../../server/src/elaborate/items/yosys-registers';
import { benchFor, simulatedLines } from '../simulation/cycles';
import { enabledPipeline, pipeline, serial } from '../support/clocked/designs';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { Random } from '../support/random';
import { designOfText } from '../support/workspace';

function throughYosys(verilog, script) {
  const folder = mkdtempSync(join(tmpdir(), 'mulscope-yosys-'));
  try {
    writeFileSync(join(folder, 'in.v'), verilog);
    execFileSync('yosys', ['-q', '-p', `${script} out.v`], { cwd: folder, stdio: 'pipe' });
    return readFileSync(join(folder, 'out.v'), 'utf8');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** As written, the models miss a set that outlasts a reset, and a change of the data being loaded. */
function withLevelSensitiveResets(model) {
  const forcing = /edge [SL]\b[^]*?(if[^]*?Q <= (?:1|AD);)/.exec(model);
  return forcing ? model.replace('endmodule', `always @* ${forcing[1]}\nendmodule`) : model;
}

describe.skipIf(!hasTool('yosys'))('netlists that Yosys writes', () => {
  describe.each(['-noexpr', ''])('write_verilog %s', (flags) => {
    test.each([
      ['a pipeline with a reset', pipeline(6), 3],
      ['a pipeline with an enable', enabledPipeline, 3],
      ['a serial multiplier', serial(4), 5],
    ])('%s is proved', async (_, source, latency) => {
      const netlist = throughYosys(
        source,
        `read_verilog in.v; synth -top m; write_verilog ${flags}`,
      );
      expect(/\$_S?DFF/.test(netlist)).toBe(flags !== '');
      const { workspace, design } = await designOfText(netlist);
      const { result } = await workspace.check(design, { method: 'auto', seconds: 60 });
      expect(result).toMatchObject({ verdict: 'proved', latency });
    });
  });

  test.skipIf(!hasTool('iverilog'))(
    "every register cell acts as in Yosys's own model",
    async () => {
      const cells = [...yosysRegisters];
      const pins = ['D', 'E', 'R', 'S', 'L', 'AD'];
      const instances = cells.map(([name, { inputs }], index) => {
        const wires = inputs.map((pin) => (pin === 'C' ? 'clk' : pin));
        return `\\${name} cell${index} (${wires.join(', ')}, q[${index}]);`;
      });
      const text = `module m(input clk, ${pins.join(', ')}, output [${cells.length - 1}:0] q);
      ${instances.join('\n')}
      endmodule`;
      const module = {
        name: 'm',
        text,
        inputs: ['clk', ...pins].map((name) => ({ name, width: 1 })),
        outputs: [{ name: 'q', width: cells.length }],
      };
      // One pin changes at a time, so that the models do not race.
      const random = new Random(1);
      const levels = Object.fromEntries(pins.map((pin) => [pin, 0]));
      const vectors = Array.from({ length: 400 }, () => {
        levels[random.pick(pins)] ^= 1;
        return Object.fromEntries(pins.map((pin) => [pin, `1'b${levels[pin]}`]));
      });
      const library = execFileSync(
        'yosys',
        ['-Q', '-T', '-p', cells.map(([name]) => `help ${name}+`).join('; ')],
        { encoding: 'utf8' },
      );
      const models = library
        .match(/^module [^]*?^endmodule/gm)
        .map(withLevelSensitiveResets)
        .join('\n');
      const printed = runIcarus(`${models}\n${text}\n${benchFor(module, vectors)}`);
      const settled = (lines) => lines.slice(100);
      expect(settled(printed).join()).not.toContain('x');
      expect(settled(await simulatedLines(module, vectors))).toEqual(settled(printed));
    },
  );
});

test('a register cell may leave its output open, or be one of an array', async () => {
  const text = `module m(input clk, input [1:0] d, output [1:0] q);
    \\$_DFF_P_ spare (.C(clk), .D(d[0]), .Q());
    \\$_DFF_P_ pair [1:0] (.C(clk), .D(d), .Q(q));
  endmodule`;
  const module = { name: 'm', text, outputs: [{ name: 'q' }] };
  const { workspace, design } = await designOfText(text);
  expect(workspace.report(design).transistors).toBe(3 * 16);
  expect(await simulatedLines(module, [{ d: "2'b01" }, { d: "2'b10" }, { d: "2'b00" }])).toEqual([
    'm xx',
    'm 01',
    'm 10',
  ]);
});
