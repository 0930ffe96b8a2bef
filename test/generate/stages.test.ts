import { expect, test } from 'vitest';
import { pipelined } from '../../server/src/generate/stages';
import { Designs } from '../../server/src/project/designs';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { designOfText } from '../support/workspace';
import { analysed, flawless, generator } from './generated';

async function cut(request, stages) {
  const { workspace, design } = await designOfText(
    generator.generate({ library: 'cmos', ...request }).verilog,
  );
  const verilog = pipelined(new Designs(workspace.sources).elaborate(design), stages).text(
    'piped',
    [],
  );
  return { top: 'piped', verilog, before: workspace.figures(design) };
}

test.each([
  [{ width: '8', reduction: 'array', adder: 'ripple' }, 4],
  [{ width: '16', preset: 'compact-booth' }, 3],
  [{ width: '7x5', unsigned: true, encoding: 'booth4', adder: 'kogge-stone' }, 2],
  [{ width: '4' }, 1],
])('%j in %i stages is proved, and its stages are balanced', async (request, stages) => {
  const design = await cut(request, stages);
  const result = await analysed(design, 'cmos');
  expect(result).toMatchObject(flawless);
  const [clockToOutput, slowestGate] = [12, 15];
  expect(result.delay).toBeLessThanOrEqual(
    design.before.delay / stages + clockToOutput + slowestGate,
  );
});

test.skipIf(!hasTool('iverilog'))('Icarus gets a product on every cycle', async () => {
  const { verilog } = await cut({ width: '6', unsigned: true }, 3);
  const bench = `module bench; reg clk = 0; reg [5:0] a, b; wire [11:0] p; reg [35:0] wanted; integer right = 0;
    piped dut (clk, a, b, p);
    initial begin
      repeat (102) begin {a, b} = $random; wanted = {wanted, 12'd1 * a * b}; #1 clk = 1; #1 clk = 0; right = right + (p === wanted[35:24] && ^p !== 1'bx); end
      $display("%0d", right);
    end endmodule`;
  expect(runIcarus(verilog + bench, '2001')).toEqual(['100']);
});

test('more stages than gates on the longest path are refused', async () => {
  await expect(cut({ width: '2' }, 40)).rejects.toThrow(/too few for 40 stages/);
});
