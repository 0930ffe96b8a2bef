import { wordText } from '../reference';
import type { Counterexample } from '../results';
import { portSignals, portWords, shownWords, type Spec } from '../spec';
import { readVectors } from '../simulate';
import { FIRST_INPUT, ZERO } from '../../netlist/circuit';
import { Driver, type Operands } from './driver';
import { patienceOf } from './infer';
import type { ClockedCircuit } from './machine';
import type { Protocol } from './protocol';
import { cycleSuffix, PREVIOUS, type Obligation } from './unroll';

/** The cycles, from power-up, that show a counterexample to an obligation on the design itself. */
export function cyclesOf(
  circuit: ClockedCircuit,
  protocol: Protocol,
  { view, history }: Obligation,
  viewSpec: Spec,
  { inputs }: Counterexample,
): Record<string, string>[] {
  const [bits] = readVectors(view, viewSpec, [inputs]);
  const driver = new Driver(circuit, protocol);
  const operands = (suffix: string): Operands =>
    driver.operands((port, bit) => {
      const signal = view.ports.find(({ name }) => name === circuit.ports[port].name + suffix)
        ?.signals[bit];
      return signal === undefined ? ZERO : bits[signal - FIRST_INPUT];
    });
  const trace = (driver.trace = new Array<Int32Array>());
  if (protocol.kind === 'pipeline') {
    for (
      let offset = Math.min(0, protocol.latency - protocol.depth);
      offset <= protocol.latency;
      offset++
    ) {
      driver.cycle(operands(offset === 0 ? '' : cycleSuffix(offset)));
    }
  } else {
    driver.reset(operands(PREVIOUS));
    for (const step of history) {
      if (step === 'idle') driver.cycle(operands(PREVIOUS));
      else driver.operate(operands(PREVIOUS), patienceOf(protocol));
    }
    driver.operate(operands(''), patienceOf(protocol));
    trace.length -= protocol.gap;
  }
  const signs = new Map(
    (['input', 'output'] as const)
      .flatMap((side) => shownWords(view, viewSpec, side))
      .map(({ name, signed }) => [name, signed]),
  );
  const words = portWords(circuit).filter((_, port) => port !== protocol.clock);
  const signals = portSignals(circuit);
  return trace.map((values) => {
    const levels = Uint8Array.from(signals, (signal) => values[signal]);
    return Object.fromEntries(
      words.map((word) => [
        word.name,
        wordText({ ...word, signed: signs.get(word.name) ?? word.signed }, levels),
      ]),
    );
  });
}
