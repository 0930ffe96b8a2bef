import { diagnose, type Diagnostic } from '../common/diagnostic';
import { memoise, remembered } from '../common/memo';
import type { Span } from '../common/place';
import { FIRST_WIRE, NO_DRIVER, netOf, type ElaboratedModule, type Net } from '../elaborate/module';
import { bitsName } from '../elaborate/shape';
import { slotInfo } from '../netlist/naming';
import type { Netlist } from '../netlist/netlist';
import { isWantedWithin, switchedOff } from './switched-off';

/** For each module of a design, its undriven wires that reach an output of the design. */
const harmfulWires = memoise((design: Netlist) => {
  const wires = new Map<ElaboratedModule, Set<number>>();
  for (const slot of design.undriven) {
    const { module, signal } = slotInfo(design, slot);
    remembered(wires, module, () => new Set<number>()).add(signal);
  }
  return wires;
});

/** The bits of each net that are read or are outputs, and have no driver. */
const missingBits = memoise((module: ElaboratedModule) => {
  const { firstGate, drivers, gates, instances, ports } = module;
  const wanted = new Uint8Array(firstGate);
  for (const signals of [
    drivers,
    gates.pins,
    module.registers.pins,
    ...instances.map(({ connections }) => connections),
    ...module.rams.map(({ inputs }) => inputs),
  ]) {
    for (const signal of signals)
      if (signal >= FIRST_WIRE && signal < firstGate) wanted[signal] = 1;
  }
  for (const { firstBit, shape, direction } of ports)
    wanted.fill(Number(direction === 'output'), firstBit, firstBit + shape.width);
  for (const wire of module.undrivenTests) wanted[wire] = 1;
  const missing = new Map<Net, number[]>();
  for (let wire = FIRST_WIRE; wire < firstGate; wire++) {
    const net = wanted[wire] && drivers[wire] === NO_DRIVER ? netOf(module, wire) : undefined;
    if (net) remembered(missing, net, () => []).push(wire - net.firstBit);
  }
  return missing;
});

/** An error where the x can reach an output of the design or decides a branch, and else a warning. */
export function undrivenNets(module: ElaboratedModule, design: Netlist): Diagnostic<Span>[] {
  const harmful = new Set([...(harmfulWires(design).get(module) ?? []), ...module.undrivenTests]);
  const harms = (firstBit: number, offsets: readonly number[]): boolean =>
    offsets.some((offset) => harmful.has(firstBit + offset));
  const weighed = (diagnostic: Diagnostic<Span>, isHarmful: boolean): Diagnostic<Span> =>
    isHarmful ? diagnostic : { ...diagnostic, severity: 'warning' };
  const ofNets = [...missingBits(module)].flatMap(([net, offsets]) => {
    const [values, isHarmful] = [{ name: bitsName(net, offsets) }, harms(net.firstBit, offsets)];
    if (!switchedOff(module).driven.has(net))
      return weighed(diagnose('undriven-net', net.span, values), isHarmful);
    return isHarmful ? diagnose('switched-off-driver', net.span, values) : [];
  });
  const ofInputs = module.floatingInputs.flatMap(({ name, span, firstBit, width, inside }) => {
    const offsets = Array.from({ length: width }, (_, bit) => bit);
    const isHarmful = harms(firstBit, offsets);
    if (!isHarmful && inside && isWantedWithin(inside.module, inside.firstBit)) return [];
    return weighed(diagnose('unconnected-input', span, { name }), isHarmful);
  });
  return [...ofNets, ...ofInputs];
}
