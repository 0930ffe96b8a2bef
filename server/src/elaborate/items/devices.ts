// Instances of library cells, which become those cells whatever expressions would map to.
import type { Device } from '../../cells/cell';
import { remembered } from '../../common/memo';
import type { ModuleAst } from '../../syntax/ast';
import { ONE, ZERO } from '../bits/graph';
import type { ModuleContext } from '../context';

/** Whether a module of a device's name is only its model: it has all of the device's signal pins. */
export function isModelOf({ ports }: Device, ast: ModuleAst): boolean {
  const names = new Set(ast.ports.map(({ name }) => name));
  const pins = ports.filter(({ direction }) => direction !== 'supply');
  return pins.length > 0 && pins.every(({ name }) => names.has(name));
}

/** `inputs` has the node on each input pin. Returns the node on every pin. */
export function placeDevice(
  context: ModuleContext,
  { parts }: Device,
  inputs: ReadonlyMap<string, number>,
): ReadonlyMap<string, number> {
  const nodes = new Map([['0', ZERO], ['1', ONE], ...inputs]);
  const nodeOf = (net: string): number => remembered(nodes, net, () => context.graph.addWires(1));
  for (const { cell, reads, drives } of parts)
    context.place(cell, reads.map(nodeOf), nodeOf(drives));
  return nodes;
}
