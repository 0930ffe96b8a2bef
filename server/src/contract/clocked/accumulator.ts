// After a reset, the first result of a multiply-accumulate unit is a product too.
import type { Ternary } from '../../logic/ternary';
import { ONE, ZERO } from '../../netlist/circuit';
import { Driver, numberOf } from '../../simulation/cycles/driver';
import type { ClockedCircuit } from '../../simulation/cycles/machine';
import type { Iterative } from '../../simulation/cycles/protocol';

const SUM = /acc|sum|mac|total/i;

/**
 * Whether it adds up its products on purpose: it does so on every cycle, or has room for the sum, or
 * is named for it. Any other design that adds them up has failed to clear its result.
 */
export function isAccumulator(
  circuit: ClockedCircuit,
  protocol: Iterative,
  result: number,
  patience: number,
): boolean {
  const widthOf = (port: number): number => circuit.ports[port].signals.length;
  const driver = new Driver(circuit, protocol);
  const ones = driver.operands((_, bit) => (bit === 0 ? ONE : ZERO));
  const counts = (step: () => readonly Ternary[]): boolean => {
    const [first, second] = [numberOf(step()), numberOf(step())];
    return first !== undefined && second === first + 1n;
  };
  driver.reset(ones);
  if (!counts(() => driver.operate(ones, patience).ports[result])) return false;
  const productWidth = protocol.data.reduce((sum, port) => sum + widthOf(port), 0);
  if (widthOf(result) > productWidth || SUM.test(circuit.ports[result].name)) return true;
  const stream = (): readonly Ternary[] => driver.cycle(ones, [protocol.start])[result];
  for (let cycle = 0; cycle < protocol.latency; cycle++) stream();
  return counts(stream) && counts(stream);
}
