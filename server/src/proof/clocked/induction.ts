// Where the time of an operation depends on its operands, no bit of the state after it folds to a
// constant. That state is guessed from samples, and each step proves the guess along with the product.
import { randomWords } from '../../common/random';
import { viewOf } from '../../contract/clocked/views';
import { not } from '../../logic/ternary';
import { ONE, UNKNOWN, ZERO, type Circuit } from '../../netlist/circuit';
import type { Driver, Operands } from '../../simulation/cycles/driver';
import { patienceOf, type Iterative } from '../../simulation/cycles/protocol';

/** An idle design that keeps counting has no small set of states. */
export const MOST_STATES = 64;
const RANDOM_SAMPLES = 24;

/** Every pairing of 0, 1 and all ones, then random operands. */
function samplesFor(driver: Driver): Operands[] {
  const random = randomWords(1);
  const corners = [(): number => ZERO, (bit: number) => Number(bit === 0), (): number => ONE];
  const [first] = driver.protocol.data;
  return [
    ...corners.flatMap((one) =>
      corners.map((other) => driver.operands((port, bit) => (port === first ? one : other)(bit))),
    ),
    ...Array.from({ length: RANDOM_SAMPLES }, () => driver.operands(() => random() & 1)),
  ];
}

/** A view for each state between operations. Its result is unknown where the guess at the next state fails. */
export function* inductionSteps(
  driver: Driver,
  afterReset: Int32Array,
  outputs: readonly number[],
): Generator<number, Circuit[] | undefined> {
  const { logic } = driver;
  const protocol = driver.protocol as Iterative;
  const patience = patienceOf(protocol);
  const samples = samplesFor(driver);
  const operands = driver.operands(() => logic.input());
  const states = new Map<string, Int32Array>();
  const known = (state: Int32Array): Int32Array => state.map((bit) => Math.min(bit, UNKNOWN));
  const reach = (state: Int32Array): void => void states.set(state.join(''), state);
  const first = known(afterReset);
  reach(first);
  const steps: Circuit[] = [];
  for (const state of states.values()) {
    if (states.size > MOST_STATES) return undefined;
    const ends = samples.map((sample) => {
      driver.state = state;
      driver.operate(sample, patience);
      return known(driver.state);
    });
    // A register that is unknown after reset is left unknown, as no operation may rely on it.
    const guess = ends[0].map((bit, at) =>
      first[at] !== UNKNOWN && ends.every((end) => end[at] === bit) ? bit : UNKNOWN,
    );
    driver.state = state;
    const { ports, finished } = driver.operate(operands, patience);
    const holds = driver.state.reduce(
      (all, bit, at) =>
        guess[at] === UNKNOWN ? all : logic.and(all, guess[at] === ONE ? bit : not(bit)),
      finished,
    );
    const result = ports.map((bits) => bits.map((bit) => logic.mux(holds, bit, UNKNOWN)));
    steps.push(viewOf(driver, operands, result, (port) => outputs.includes(port)));
    reach(guess);
    if (protocol.start.port !== protocol.reset?.port) {
      driver.state = state;
      driver.cycle(driver.operands(() => UNKNOWN));
      reach(known(driver.state));
    }
    yield 0;
  }
  return steps;
}
