import type { Net } from '../elaborate/module';
import { bitName } from '../elaborate/shape';
import { instancePath, TOP } from '../netlist/instance-tree';
import type { Netlist } from '../netlist/netlist';
import { timingOf } from '../timing/timing';
import type { NetMatch } from './results';

const MOST_MATCHES = 200;

export interface FoundBit {
  /** With its instance path. */
  readonly name: string;
  readonly signal: number;
}

function signalsOf({ instances, signalOf }: Netlist, instance: number, net: Net): Int32Array {
  const first = instances.base[instance] + net.firstBit;
  return signalOf.subarray(first, first + net.shape.width);
}

/** A bit by its full name, or the latest bit of a bus or of one word of an array. */
export function findBit(netlist: Netlist, name: string): FoundBit | undefined {
  const { module, firstChild } = netlist.instances;
  const { arrival } = timingOf(netlist.circuit);
  // Names can hold dots themselves, so more than one instance may fit.
  const candidates = [{ instance: TOP, prefix: '' }];
  for (const { instance, prefix } of candidates) {
    const local = name.slice(prefix.length);
    const fits = (bit: string): boolean => bit === local || bit.startsWith(`${local}[`);
    const nets = module[instance].nets.filter((net) => local.startsWith(net.name));
    for (const net of nets.sort((a, b) => b.name.length - a.name.length)) {
      let found: FoundBit | undefined;
      for (const [offset, signal] of signalsOf(netlist, instance, net).entries()) {
        const bit = bitName(net, offset);
        if (fits(bit) && (!found || arrival[signal] >= arrival[found.signal]))
          found = { name: prefix + bit, signal };
      }
      if (found) return found;
    }
    module[instance].instances.forEach((child, index) => {
      if (local.startsWith(`${child.name}.`))
        candidates.push({
          instance: firstChild[instance] + index,
          prefix: `${prefix}${child.name}.`,
        });
    });
  }
  return undefined;
}

/** The net or bit of that very name, then the nets whose full names hold the text, outermost first. */
export function findNets(netlist: Netlist, query: string): NetMatch[] {
  const { instances } = netlist;
  const { arrival } = timingOf(netlist.circuit);
  const wanted = query.toLowerCase();
  const matches: NetMatch[] = [];
  for (let at = TOP; at < instances.module.length && matches.length < MOST_MATCHES; at++) {
    const prefix = instancePath(instances, at).reduce((text, { name }) => `${text}${name}.`, '');
    for (const net of instances.module[at].nets) {
      if (!(prefix + net.name).toLowerCase().includes(wanted)) continue;
      matches.push({
        net: prefix + net.name,
        width: net.shape.width,
        arrival: signalsOf(netlist, at, net).reduce((late, bit) => Math.max(late, arrival[bit]), 0),
      });
    }
  }
  const bit = findBit(netlist, query);
  const exact =
    matches.find(({ net }) => net === query) ??
    (bit && { net: bit.name, width: 1, arrival: arrival[bit.signal] });
  const others = matches.filter((match) => match !== exact);
  return (exact ? [exact, ...others] : others).slice(0, MOST_MATCHES);
}
