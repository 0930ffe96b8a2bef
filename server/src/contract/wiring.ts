// What a design's wires say of its ports, before anything is simulated.
import { type ElaboratedModule } from '../elaborate/module';
import {
  FIRST_INPUT,
  REGISTER_PINS,
  signalsBehind,
  type Circuit,
  type CircuitPort,
} from '../netlist/circuit';
import { flatten } from '../netlist/flatten';
import { bitsText, portSignals, portWords, runsOf } from '../netlist/ports';
import { isDiscarded } from '../syntax/discards';
import { coresOf } from './enclosure';
import { says, type Meaning } from './names';

const TELLING: readonly Meaning[] = [
  'clock',
  'reset',
  'start',
  'status',
  'mode',
  'signedness',
  'overflow',
];

/** The input port bits that reach these output bits, or any output. */
export function bitsBehind(circuit: Circuit, outputs?: readonly number[]): Set<number> {
  const signals = portSignals(circuit);
  const bitsOf = (direction: 'input' | 'output'): number[] =>
    portWords(circuit, direction).flatMap(({ bits }) => bits);
  const reached = signalsBehind(
    circuit,
    (outputs ?? bitsOf('output')).map((bit) => signals[bit]),
  );
  return new Set(bitsOf('input').filter((bit) => reached[signals[bit]]));
}

/** The port bits that the source plainly throws away. */
export function discardedBits(top: ElaboratedModule): number[] {
  const { ast, mentions, nets, ports } = top;
  const words = portWords(flatten(top).circuit);
  const bits: number[] = [];
  for (let at = 0; at < mentions.length; at += 4) {
    if (!isDiscarded(ast, mentions[at])) continue;
    const [net, offset, width] = mentions.subarray(at + 1, at + 4);
    const port = ports.findIndex(({ firstBit }) => firstBit === nets[net].firstBit);
    if (port >= 0) bits.push(...words[port].bits.slice(offset, offset + width));
  }
  // What is thrown away in one place may still be read in another.
  const read = bits.length > 0 ? bitsBehind(flatten(top).circuit) : undefined;
  return bits.filter((bit) => !read?.has(bit));
}

/** Names that tell of a control or a flag, by signal: of the top's one-bit nets, and the ports of its main parts. */
function aliasesIn(top: ElaboratedModule): Map<number, string> {
  const { instances, signalOf } = flatten(top);
  const cores = new Set(coresOf(top).map(({ module }) => module));
  const aliases = new Map<number, string>();
  instances.module.forEach((module, instance) => {
    const isMain = cores.has(module) && module.ports.some(({ shape }) => shape.width > 1);
    for (const net of module === top ? top.nets : isMain ? module.ports : []) {
      const signal = signalOf[instances.base[instance] + net.firstBit];
      const isNew = net.shape.width === 1 && signal >= FIRST_INPUT && !aliases.has(signal);
      if (isNew && says(net, ...TELLING)) aliases.set(signal, net.name);
    }
  });
  return aliases;
}

/** The ports, with each control or flag that shares one cut out as a pin. Port bits keep their numbers. */
export function cutPorts(top: ElaboratedModule): readonly CircuitPort[] {
  const { circuit } = flatten(top);
  const { ports, registers } = circuit;
  const isOnlyInput = ports.filter(({ direction }) => direction === 'input').length === 1;
  const isShared = (port: CircuitPort): boolean =>
    port.signals.length > 1 && (says(port, 'bus') || (isOnlyInput && port.direction === 'input'));
  if (!ports.some(isShared)) return ports;

  const aliases = aliasesIn(top);
  const signals = portSignals(circuit);
  const read = bitsBehind(circuit);
  const timing = new Set(registers?.pins.filter((_, pin) => pin % REGISTER_PINS > 0));
  const cut = portWords(circuit).flatMap(({ bits }, index): CircuitPort[] => {
    const port = ports[index];
    if (!isShared(port)) return [port];
    const isInput = port.direction === 'input';
    const used = bits.filter((bit) => (isInput ? read.has(bit) : signals[bit] >= FIRST_INPUT));
    const isNamed = (bit: number): boolean => aliases.has(signals[bit]) || timing.has(signals[bit]);
    const alone = new Set([
      ...used.filter(isNamed),
      ...runsOf(used.filter((bit) => !isNamed(bit)))
        .filter((run) => run.length === 1)
        .flat(),
    ]);
    if (alone.size === 0) return [port];
    const pieces = [
      ...runsOf(bits.filter((bit) => !alone.has(bit))),
      ...[...alone].map((bit) => [bit]),
    ];
    return pieces
      .sort((x, y) => x[0] - y[0])
      .map((piece) => {
        const [lsb, msb] = [piece[0], piece[piece.length - 1]].map(
          (bit) => port.lsb + (bit - bits[0]) * Math.sign(port.msb - port.lsb),
        );
        return {
          ...port,
          name: bitsText(circuit, piece),
          whole: port.name,
          alias: alone.has(piece[0]) ? aliases.get(signals[piece[0]]) : undefined,
          signed: false,
          msb,
          lsb,
          signals: Int32Array.from(piece, (bit) => signals[bit]),
        };
      });
  });
  return cut.length > ports.length ? cut : ports;
}
