// Where paths end: at an output bit, at a register's data pin, or at a RAM's port.
import { memoise } from '../common/memo';
import { tidy } from '../common/round';
import { ZERO, type Circuit } from '../netlist/circuit';
import { registerInputs, timingOf, type Endpoint } from './timing';

export type PathEnd = { readonly signal: number } & (
  | Endpoint
  /** The gate that stands for the register. */
  | { readonly register: number }
  /** Its place in the circuit's `ramInputs`. */
  | { readonly ram: number }
);

export function outputEnd({ ports }: Circuit, { port, bit }: Endpoint): PathEnd {
  return { port, bit, signal: ports[port].signals[bit] };
}

/** By the signal that each register drives, in the circuit's order. */
export const registerEnds = memoise((circuit: Circuit): ReadonlyMap<number, PathEnd> => {
  const inputs = registerInputs(circuit);
  return new Map(
    Array.from(circuit.registers?.gates ?? [], (register, index) => [
      circuit.firstGate + register,
      { register, signal: inputs[index] },
    ]),
  );
});

/** For each RAM, the latest signal at its ports. */
export const ramEnds = memoise((circuit: Circuit): PathEnd[] => {
  const { arrival } = timingOf(circuit);
  return (circuit.ramInputs ?? []).map((signals, ram) => ({
    ram,
    signal: signals.reduce(
      (latest, next) => (arrival[next] >= arrival[latest] ? next : latest),
      ZERO,
    ),
  }));
});

/** Absent where the circuit has no output, and no register or RAM whose data takes any time. */
export function criticalEnd(circuit: Circuit): PathEnd | undefined {
  const { worst, worstRegister, worstRam } = timingOf(circuit);
  if (worstRam !== undefined) return ramEnds(circuit)[worstRam];
  if (worstRegister !== undefined) return [...registerEnds(circuit).values()][worstRegister];
  return worst && outputEnd(circuit, worst);
}

/** Slack is against the design's own delay. */
export function timingAt(
  circuit: Circuit,
  { signal }: PathEnd,
): { arrival: number; slack: number } {
  const { arrival, delay } = timingOf(circuit);
  return { arrival: arrival[signal], slack: tidy(delay - arrival[signal]) };
}
