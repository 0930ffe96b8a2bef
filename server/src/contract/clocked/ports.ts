// Which port is the clock, which the reset, and which are controls. Behaviour decides; names break ties.
import { faninOf, FIRST_INPUT, ONE, REGISTER_PINS, UNKNOWN, ZERO } from '../../netlist/circuit';
import { Machine, type ClockedCircuit } from '../../simulation/cycles/machine';
import type { Level } from '../../simulation/cycles/protocol';

const CLOCK = /cl(oc)?k/i;
const RESET = /rst|reset|clr|clear/i;
const ACTIVE_LOW = /(_[nbl]|(rst|reset|clr)[nb])(_i)?$|^(i_)?n_?(rst|reset)|busy/i;
export const START = /start|go|load|req|begin|init|valid|vld|trig|^(i_)?(en|st$)/i;
export const DONE = /done|finish|valid|vld|ready|rdy|ack|complete|end|busy/i;
/** With more one-bit inputs than this, the operands must be among them. */
const MOST_CONTROLS = 5;

export interface PortRoles {
  readonly clock?: number;
  readonly reset?: Level;
  readonly controls: readonly number[];
  readonly data: readonly number[];
  /** One-bit outputs. */
  readonly flags: readonly number[];
}

export function activeLevelByName(circuit: ClockedCircuit, port: number): Level {
  return { port, level: ACTIVE_LOW.test(circuit.ports[port].name) ? ZERO : ONE };
}

/** Those whose names fit come first. */
export function byName(
  circuit: ClockedCircuit,
  ports: readonly number[],
  pattern: RegExp,
): number[] {
  const fits = (port: number): number => Number(pattern.test(circuit.ports[port].name));
  return ports.toSorted((a, b) => fits(b) - fits(a));
}

/** How many registers are known after two cycles with this level on one port, and nothing else known. */
function settled(
  circuit: ClockedCircuit,
  clock: number | undefined,
  { port, level }: Level,
): number {
  const machine = new Machine(circuit, clock);
  const inputs = new Int32Array(circuit.firstGate - FIRST_INPUT).fill(UNKNOWN);
  inputs[circuit.ports[port].signals[0] - FIRST_INPUT] = level;
  machine.state = machine.state.fill(UNKNOWN);
  machine.cycle(inputs);
  machine.cycle(inputs);
  return machine.state.filter((value) => value !== UNKNOWN).length;
}

/** Undefined where flip-flops have no one-bit input for a clock. */
export function rolesOf(
  circuit: ClockedCircuit,
  givenData: readonly number[] = [],
): PortRoles | undefined {
  const { ports, registers, cells, gateCell } = circuit;
  const nameOf = (port: number): string => ports[port].name;
  const indices = (direction: string): number[] =>
    [...ports.keys()].filter((port) => ports[port].direction === direction);
  const scalars = indices('input').filter(
    (port) => ports[port].signals.length === 1 && !givenData.includes(port),
  );
  const flipFlops = [...registers.gates.keys()].filter(
    (index) => cells[gateCell[registers.gates[index]]].storage !== 'latch',
  );
  const behind = (...pins: number[]): number[] => {
    const reached = faninOf(
      circuit,
      flipFlops.flatMap((index) => pins.map((pin) => registers.pins[REGISTER_PINS * index + pin])),
    );
    return scalars.filter((port) => reached.has(ports[port].signals[0]));
  };
  const clocks =
    flipFlops.length > 0 ? behind(1) : scalars.filter((port) => CLOCK.test(nameOf(port)));
  const clock = byName(circuit, clocks, CLOCK).at(0);
  if (clock === undefined && flipFlops.length > 0) return undefined;

  const others = scalars.filter((port) => port !== clock);
  const named = others.filter((port) =>
    [RESET, START].some((pattern) => pattern.test(nameOf(port))),
  );
  const controls = others.length > MOST_CONTROLS ? named.slice(0, MOST_CONTROLS) : others;
  const asynchronous = behind(2, 3);
  const resets = controls.filter((port) => asynchronous.includes(port) || RESET.test(nameOf(port)));
  const levels = resets
    .map((port) => activeLevelByName(circuit, port))
    .flatMap((each) => [each, { ...each, level: each.level ^ 1 }]);
  const known = levels.map((level) => settled(circuit, clock, level));
  const reset = levels.at(known.indexOf(Math.max(...known)));
  return {
    clock,
    reset,
    controls: controls.filter((port) => port !== reset?.port),
    data: indices('input').filter((port) => port !== clock && !controls.includes(port)),
    flags: indices('output').filter(
      (port) => ports[port].signals.length === 1 && !givenData.includes(port),
    ),
  };
}
