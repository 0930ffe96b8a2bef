// What to say of a clocked design that was not found to multiply.
import { signalsBehind } from '../../netlist/circuit';
import * as l10n from '@vscode/l10n';
import { diagnose } from '../../common/diagnostic';
import { numberOf, type Driver, type Operands } from '../../simulation/cycles/driver';
import type { Iterative } from '../../simulation/cycles/protocol';
import type { Caveat } from '../contract';
import { says } from '../names';
import { MOST_CYCLES, type Handshakes } from './handshakes';
import { levelText } from './ports';
import type { Refusal, Trials } from './trials';

const FACTORS = [3n, 2n];

export function noWayText(): string {
  return l10n.t(
    "no way was found to drive it as a multiplier; an 'expect', 'latency' or 'handshake' directive may help",
  );
}

export function neverDone(trials: Trials, start: number, done: number, cycles: number): Refusal {
  const { ports } = trials.circuit;
  const values = {
    module: trials.module,
    start: ports[start].name,
    done: ports[done].name,
    cycles,
  };
  return {
    reason: l10n.t('it never signals {0}', values.done),
    uncovered: [diagnose('never-done', trials.bitOf(done), values)],
  };
}

/** Whether the logic behind the flag comes round to an earlier state without raising it. A slow design does not. */
function isStalled(driver: Driver, operands: Operands, cycles: number): boolean {
  const { start, isStartHeld, done } = driver.protocol as Iterative;
  if (!done) return false;
  const { circuit } = driver;
  const behind = signalsBehind(circuit, circuit.ports[done.port].signals);
  const matters = (_: number, place: number): boolean =>
    behind[circuit.firstGate + circuit.registers.gates[place]] === 1;
  const seen = new Set<string>();
  driver.reset(operands);
  let hasWaited = false;
  for (let cycle = 0; cycle < cycles; cycle++) {
    const [level] = driver.cycle(operands, cycle === 0 || isStartHeld ? [start] : [])[done.port];
    if (hasWaited && level === done.level) return false;
    hasWaited ||= level === (done.level ^ 1);
    const key = driver.state.filter(matters).join('') + String(hasWaited);
    if (seen.has(key)) return true;
    seen.add(key);
  }
  return false;
}

/** What the likeliest way to drive it gives for two small numbers. */
function instead(
  trials: Trials,
  handshakes: Handshakes,
  operands: number[],
  result: number,
): Caveat {
  const { circuit, roles } = trials;
  const { clock, reset, data } = roles;
  const [held] = trials.holdings();
  const guess = handshakes.guesses().next().value as Iterative | undefined;
  const driver = trials.driver(
    guess ?? { kind: 'pipeline', clock, reset, data, held, latency: 0, depth: 0 },
  );
  const values = driver.operands(
    (port, bit) => Number((FACTORS[operands.indexOf(port)] ?? 0n) >> BigInt(bit)) & 1,
  );
  driver.reset(values);
  let ports = guess ? driver.operate(values, handshakes.patience).ports : [];
  for (let cycle = 0; !guess && cycle < handshakes.patience; cycle++) ports = driver.cycle(values);
  const inputs = operands
    .map((port, at) => `${circuit.ports[port].name} = ${FACTORS[at]}`)
    .join(', ');
  return diagnose('never-multiplies', trials.bitOf(result), {
    module: trials.module,
    inputs: guess
      ? l10n.t('{0}, with {1} for one cycle,', inputs, levelText(circuit, guess.start))
      : inputs,
    result: `${circuit.ports[result].name} = ${numberOf(ports[result]) ?? 'x'}`,
  });
}

/** Only a design that is declared or shaped as a multiplier is blamed. */
export function whyNot(
  trials: Trials,
  handshakes: Handshakes,
  isExpected: boolean,
): Refusal & { isShaped: boolean } {
  const { circuit, roles, hints } = trials;
  const widthOf = (port: number): number => circuit.ports[port].signals.length;
  const operands = roles.data.filter((port) => widthOf(port) > 1);
  const full = operands.reduce((sum, port) => sum + widthOf(port), 0);
  const result = roles.results.find((port) => operands.length === 2 && widthOf(port) >= full);
  const isShaped = result !== undefined;
  const guesses = [...handshakes.guesses()];
  const { start, done } = guesses.at(0) ?? {};
  const isMeant = trials.isGiven || (isShaped && (isExpected || widthOf(result) === full));
  if (start && done && (hints.handshake || (isMeant && says(circuit.ports[done.port], 'status')))) {
    const [sample] = handshakes.samples(guesses[0]);
    const stalls = guesses
      .filter((each) => each.start === start && each.done?.port === done.port)
      .every((each) =>
        isStalled(trials.driver(each), sample, Math.max(handshakes.patience, MOST_CYCLES)),
      );
    if (stalls)
      return { ...neverDone(trials, start.port, done.port, handshakes.patience), isShaped };
  }
  return {
    reason: noWayText(),
    uncovered:
      isShaped && isExpected && !trials.isGiven
        ? [instead(trials, handshakes, operands, result)]
        : [],
    isShaped,
  };
}
