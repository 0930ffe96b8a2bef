import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { hasher, TIMER } from '../support/other-rtl';
import { supportsWorkbench } from './harness/host.mjs';
import { test, withExample } from './harness/shared.mjs';

const SYSTEM = `module system(input clk, we, input [13:0] addr, input [7:0] wdata, output reg [7:0] rdata);
  reg [7:0] ram [0:16383];
  wire [7:0] count, product;
  timer t(clk, we, addr[3:0], wdata, count);
  array_4x4 m(count[3:0], count[7:4], product);
  always @(posedge clk) begin
    if (we) ram[addr] <= product;
    rdata <= ram[addr];
  end
endmodule
`;
const BENCH = `module bench;
  reg [3:0] a = 3, b = 5;
  wire [7:0] p;
  array_4x4 dut(a, b, p);
  initial #1 $display(p);
endmodule
`;

describe.skipIf(!supportsWorkbench)('a workspace with a multiplier among other RTL', () => {
  let editor;
  withExample('array-4x4', 'array_4x4.v', (loaded) => {
    editor = loaded;
  });
  const inEditor = (selector) => editor.page.locator(`.editor-instance ${selector}`);
  const arrivals = () => inEditor('.view-lines').getByText(/@≈?\d/);
  const lenses = () => expect.poll(() => editor.lenses.allInnerTexts(), { timeout: 60_000 });

  async function open(file, text, pattern = /(?<=module )/) {
    writeFileSync(join(editor.workspace, file), text);
    await editor.goTo(file, pattern);
  }

  test('other RTL is quiet until its lens is clicked', async () => {
    writeFileSync(join(editor.workspace, 'system.v'), SYSTEM);
    await open('timer.v', TIMER);
    await lenses().toEqual(['Analyze']);
    await editor.hover('transistors');
    await editor.page.keyboard.press('Escape');
    expect(await arrivals().count()).toBe(0);
    expect(await inEditor('.squiggly-warning').count()).toBe(0);

    await editor.clickLens('Analyze', editor.lens(/transistors/));
    await arrivals().first().waitFor();
    await inEditor('.squiggly-warning').first().waitFor();
  });

  test('the system counts its RAM in bits, and leads to the proved multiplier', async () => {
    await editor.goTo('system.v', /(?<=module )/);
    await lenses().toEqual(['Analyze']);
    await editor.hover('131,072');
    await editor.page.keyboard.press('Escape');
    expect(await inEditor('.squiggly-error').count()).toBe(0);
    await editor.goTo('system.v', /array_4x4/);
    await editor.runCommand('Go to Definition');
    await editor.lens('✓ proved').waitFor();
    await arrivals().first().waitFor();
  });

  test('Run Simulation on a testbench opens its design', async () => {
    await open('bench.v', BENCH);
    await editor.runCommand('MulScope: Run Simulation');
    await editor.tab(/array_4x4(?!\.v)/).waitFor();
    await editor.runCommand('View: Close All Editors');
  });

  test('long work shows progress, and navigation goes on meanwhile', async () => {
    const text = hasher('slow_multiplier', 150).replace('endmodule', '  timer t();\nendmodule');
    await open('slow.v', text, /timer/);
    await editor.page
      .locator('.statusbar')
      .getByText(/MulScope is analyzing/)
      .waitFor();
    await editor.runCommand('Go to Definition');
    await editor.tab('timer.v').waitFor();
    await editor.runCommand('View: Close All Editors');
  });
});
