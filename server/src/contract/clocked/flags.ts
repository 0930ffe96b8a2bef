// What a design's one-bit outputs say about its result.
import { pinsOf, REGISTER_PINS } from '../../netlist/circuit';
import { Driver, type Operands } from '../../simulation/cycles/driver';
import type { ClockedCircuit } from '../../simulation/cycles/machine';
import type { Iterative, Level, Pipeline } from '../../simulation/cycles/protocol';
import { activeLevelByName, byName, DONE, START } from './ports';

/** These speak of the result, where `ready` and `busy` may speak of the next operands only. */
const OF_RESULT = /done|finish|complete|(?<!in)valid|vld/i;
export const VALID = /valid|vld/i;
const MOST_FLAGS = 3;
/** How much longer than the data's path a flag's may be, and still be found. */
const SPARE_CYCLES = 4;

/** The flags to wait for, likeliest first. A design that has one for its result is not judged by another, or by none. */
export function doneCandidates(
  circuit: ClockedCircuit,
  flags: readonly number[],
): (Level | undefined)[] {
  const named = [OF_RESULT, DONE]
    .map((pattern) => flags.filter((port) => pattern.test(circuit.ports[port].name)))
    .find((ports) => ports.length > 0);
  const levels = (named ?? flags)
    .slice(0, MOST_FLAGS)
    .map((port) => activeLevelByName(circuit, port));
  return named ? levels : [...levels, undefined];
}

export interface Marking {
  readonly input: Level;
  readonly output: Level;
  /** Cycles by which the output follows the input; undefined where it is no plain copy. */
  readonly delay?: number;
  readonly isStuck: boolean;
}

/** The input that marks a pipeline's operands and the output that marks its results, if it has both. */
export function markingOf(
  circuit: ClockedCircuit,
  pipeline: Pipeline,
  flags: readonly number[],
): Marking | undefined {
  const nameOf = (port: number): string => circuit.ports[port].name;
  const starts = pipeline.held.map(({ port }) => port).filter((port) => START.test(nameOf(port)));
  const marker = byName(circuit, starts, VALID).at(0);
  const flag = flags.find((port) => OF_RESULT.test(nameOf(port)));
  if (marker === undefined || flag === undefined) return undefined;
  const [input, output] = [marker, flag].map((port) => activeLevelByName(circuit, port));
  const driver = new Driver(circuit, pipeline);
  const { logic } = driver;
  const operands = driver.operands(() => logic.input());
  const marks = Array.from({ length: pipeline.depth + SPARE_CYCLES + 1 }, () => logic.input());
  driver.forgetState();
  const isMarked = marks
    .map((mark) => driver.cycle(operands, [{ port: marker, level: mark ^ input.level ^ 1 }]))
    .map((ports) => logic.xor(ports[flag][0], output.level ^ 1))[marks.length - 1];
  const delay = marks.toReversed().indexOf(isMarked);
  return { input, output, delay: delay < 0 ? undefined : delay, isStuck: isMarked === 0 };
}

/** The registers, by their place, that a signal depends on over any number of cycles. */
function registersBehind(circuit: ClockedCircuit, signal: number): number[] {
  const { firstGate, registers } = circuit;
  const places = new Map(Array.from(registers.gates, (gate, index) => [gate, index]));
  const reached = new Set([signal]);
  for (const each of reached) {
    if (each < firstGate) continue;
    const place = places.get(each - firstGate);
    const sources =
      place === undefined
        ? pinsOf(circuit, each)
        : registers.pins.subarray(REGISTER_PINS * place, REGISTER_PINS * (place + 1));
    for (const source of sources) reached.add(source);
  }
  return [...places].flatMap(([gate, place]) => (reached.has(firstGate + gate) ? place : []));
}

/** Whether the logic behind the flag comes round to an earlier state without raising it. A slow design does not. */
export function isStalled(driver: Driver, operands: Operands, cycles: number): boolean {
  const { start, isStartHeld, done } = driver.protocol as Iterative;
  if (!done) return false;
  const { circuit } = driver;
  const behind = registersBehind(circuit, circuit.ports[done.port].signals[0]);
  const seen = new Set<string>();
  driver.reset(operands);
  let hasWaited = false;
  for (let cycle = 0; cycle < cycles; cycle++) {
    const [level] = driver.cycle(operands, cycle === 0 || isStartHeld ? [start] : [])[done.port];
    if (hasWaited && level === done.level) return false;
    hasWaited ||= level === (done.level ^ 1);
    const { state } = driver;
    const key = behind.map((place) => state[place]).join('') + String(hasWaited);
    if (seen.has(key)) return true;
    seen.add(key);
  }
  return false;
}
