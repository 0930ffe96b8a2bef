// Runs one module cycle by cycle, in Icarus and in MulScope.
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { FIRST_INPUT } from '../../server/src/netlist/circuit';
import { flatten } from '../../server/src/netlist/flatten';
import { Designs } from '../../server/src/project/designs';
import { Machine } from '../../server/src/simulation/cycles/machine';
import { workspaceOf } from '../support/workspace';

/** The first input is the clock. A cycle is: it falls, the inputs change, the outputs are read, it rises. */
export function benchFor({ name, inputs, outputs }, vectors) {
  const declare = (kind) => (net) => `${kind} [${net.width - 1}:0] ${net.name};`;
  const names = (nets) => nets.map((net) => net.name).join(', ');
  const [{ name: clock }, ...data] = inputs;
  const show = `$display("${name}${' %b'.repeat(outputs.length)}", ${names(outputs)});`;
  const steps = vectors.map((vector) => {
    const values = data.map((net) => vector[net.name]).join(', ');
    return `#1 ${clock} = 0; #1 {${names(data)}} = {${values}}; #1 ${show} ${clock} = 1;`;
  });
  const connections = [...inputs, ...outputs].map((net) => `.${net.name}(${net.name})`);
  return [
    `module bench_${name};`,
    ...inputs.map(declare('reg')),
    ...outputs.map(declare('wire')),
    `${name} dut (${connections.join(', ')});`,
    `initial begin ${steps.join('\n')} end`,
    'endmodule',
  ].join('\n');
}

/** `files` is read afresh, as the disk would be. */
export async function projectOf(files, module = 'm') {
  const workspace = await workspaceOf(files);
  const [file] = workspace.sources.addInputs([resolve(Object.keys(files)[0])]);
  return { workspace, design: { file, module } };
}

/** What the bench of `benchFor` should print. Vectors hold binary literals. */
export async function simulatedLines({ name, text, outputs, files = {} }, vectors) {
  const inProject = Object.entries({ 'design.v': text, ...files }).map(([file, content]) => [
    `/project/${file}`,
    content,
  ]);
  const { workspace, design } = await projectOf(Object.fromEntries(inProject), name);
  expect(
    workspace
      .designDiagnostics(design)
      .filter(({ severity, code }) => severity === 'error' || code === 'unsupported'),
    text,
  ).toEqual([]);
  const { circuit } = flatten(new Designs(workspace.sources).elaborate(design));
  const signalsOf = (port) => circuit.ports.find((each) => each.name === port).signals;
  const machine = new Machine(circuit, 0);
  return vectors.map((vector) => {
    const inputs = new Int32Array(circuit.firstGate - FIRST_INPUT);
    for (const [port, literal] of Object.entries(vector))
      signalsOf(port).forEach(
        (signal, bit) => (inputs[signal - FIRST_INPUT] = literal.at(-1 - bit)),
      );
    const values = machine.cycle(inputs);
    const bits = (net) => Array.from(signalsOf(net.name), (signal) => '01'[values[signal]] ?? 'x');
    return [name, ...outputs.map((net) => bits(net).reverse().join(''))].join(' ');
  });
}
