// Finds out how a clocked design is driven, by trying the ways that such designs usually are.
import { randomWords } from '../../common/random';
import { TooLarge } from '../../logic/ternary';
import { ONE, UNKNOWN, ZERO, type Circuit } from '../../netlist/circuit';
import { Driver, numberOf, type Operands, type Outcome } from '../../simulation/cycles/driver';
import type { ClockedCircuit } from '../../simulation/cycles/machine';
import {
  patienceOf,
  type Iterative,
  type Level,
  type Pipeline,
  type Protocol,
  type ProtocolHints,
} from '../../simulation/cycles/protocol';
import { recognise } from '../recognition/recognise';
import type { Spec } from '../spec';
import { isAccumulator } from './accumulator';
import { doneCandidates, isStalled, markingOf, VALID } from './flags';
import { agreementsOf, gatedLatency, holdsByOperands, steadyView } from './gated';
import { activeLevelByName, byName, DONE, rolesOf, START, type PortRoles } from './ports';
import { carriedOver, viewOf } from './views';

export type Inference =
  | { readonly protocol: Protocol; readonly spec: Spec }
  | { readonly failure: 'accumulator' | 'no-clock' | 'no-protocol' | 'too-large' }
  | {
      readonly failure: 'never-done';
      readonly start: number;
      readonly done: number;
      readonly cycles: number;
    };

/** Gate evaluations: a second or two, as this runs on the thread that serves the editor. */
const MOST_WORK = 3e7;
const MOST_CYCLES = 1100;
const LATENCY_SAMPLES = 8;
/** How far a gated pipeline may go on beyond the last stage that is loaded on every cycle. */
const GATED_STAGES = 3;
const LONGEST_GAP = 3;
/** Up to this width, there is time to wait for a design that counts an operand down. */
const WIDEST_COUNTED = 8;
const SMALL_FACTORS = [
  [1n, 2n],
  [2n, 3n],
  [5n, 3n],
];

/** Every way to hold these ports, all high first. */
function holdings(ports: readonly number[]): Level[][] {
  return Array.from({ length: 2 ** ports.length }, (_, lows) =>
    ports.map((port, index) => ({ port, level: ((lows >> index) & 1) ^ 1 })),
  );
}

class Inferrer {
  private readonly drivers: Driver[] = [];
  private readonly random = randomWords(1);
  private readonly patience: number;
  private readonly flagPatience: number;

  constructor(
    private readonly circuit: ClockedCircuit,
    private readonly roles: PortRoles,
    private readonly hints: ProtocolHints,
    private readonly given: Spec | undefined,
  ) {
    const bits = roles.data.reduce((sum, port) => sum + circuit.ports[port].signals.length, 0);
    this.patience = Math.max(
      hints.latency ?? 0,
      Math.min(MOST_CYCLES, 40 + 4 * bits + (bits * bits) / 8),
    );
    const widest = Math.max(...roles.data.map((port) => circuit.ports[port].signals.length));
    this.flagPatience = this.patience + (widest <= WIDEST_COUNTED ? 2 * 2 ** widest : 0);
  }

  infer(): Inference {
    for (const held of this.hints.handshake ? [] : holdings(this.roles.controls)) {
      const found = this.asPipeline(held);
      if (found) return this.withMarking(found);
    }
    return this.firstIterative() ?? this.whyNot();
  }

  /** A valid flag sets the latency. A `done` that is no copy of `start` belongs to one operation at a time. */
  private withMarking(found: { protocol: Pipeline; spec: Spec }): Inference {
    const { circuit, hints } = this;
    const { protocol, spec } = found;
    const marking = markingOf(circuit, protocol, this.roles.flags);
    if (!marking) return found;
    const { input, output, delay, isStuck } = marking;
    const isStream = [input, output].every(({ port }) => VALID.test(circuit.ports[port].name));
    const latency = hints.latency ?? (isStream ? delay : undefined) ?? protocol.latency;
    const held = protocol.held.map((each) => (each.port === input.port ? input : each));
    if (delay === latency)
      return { spec, protocol: { ...protocol, held, latency, valid: { input, output } } };
    if (isStuck)
      return { failure: 'never-done', start: input.port, done: output.port, cycles: this.patience };
    return (!isStream && hints.latency === undefined && this.firstIterative()) || found;
  }

  private firstIterative(): Inference | undefined {
    const candidates = [...this.iterativeCandidates()];
    const late = candidates
      .filter(({ done, isStartHeld }) => done && !isStartHeld)
      .map((candidate) => ({ ...candidate, isResultLate: true }));
    for (const candidate of [...candidates, ...late]) {
      const found = this.asIterative(candidate);
      if (found) return found;
    }
    return undefined;
  }

  private driver(protocol: Protocol): Driver {
    if (this.drivers.reduce((work, { machine }) => work + machine.work, 0) > MOST_WORK)
      throw new TooLarge();
    const driver = new Driver(this.circuit, protocol);
    this.drivers.push(driver);
    return driver;
  }

  private isResult = (port: number): boolean =>
    this.circuit.ports[port].direction === 'output' && !this.roles.flags.includes(port);

  private resultOf(ports: Outcome['ports']): number[] {
    return ports.filter((_, port) => this.isResult(port)).flat();
  }

  private specOf(view: Circuit): Spec | undefined {
    const spec = this.given ? undefined : recognise(view);
    return this.given ?? (spec && carriedOver(spec, view, this.circuit));
  }

  private asPipeline(held: readonly Level[]): { protocol: Pipeline; spec: Spec } | undefined {
    const { clock, reset, data } = this.roles;
    const guess: Pipeline = { kind: 'pipeline', clock, reset, data, held, latency: 0, depth: 0 };
    const driver = this.driver(guess);
    const { logic, machine } = driver;
    const operands = driver.operands(() => logic.input());
    driver.forgetState();
    for (let depth = 0, unknown = Infinity; ; depth++) {
      const ports = driver.cycle(operands);
      if (!this.resultOf(ports).some((value) => logic.isTainted(value))) {
        const spec = this.specOf(viewOf(driver, operands, ports, this.isResult));
        // The user's spec is no evidence for these control levels, so it must hold on some vector.
        if (
          !spec ||
          (this.given &&
            !this.agreements({ ...guess, depth }, spec).some(Boolean) &&
            this.roles.controls.length > 0)
        )
          return undefined;
        return {
          spec,
          protocol: {
            ...guess,
            depth,
            latency: this.hints.latency ?? this.latencyOf({ ...guess, depth }, spec),
          },
        };
      }
      const left = machine.state.filter((value) => logic.isTainted(value)).length;
      // No further register became known, so the design has feedback and is no plain pipeline.
      if (left >= unknown) return this.asGated(guess, depth + GATED_STAGES);
      unknown = left;
    }
  }

  private asGated(guess: Pipeline, depth: number): { protocol: Pipeline; spec: Spec } | undefined {
    const { given, hints } = this;
    if (guess.clock === undefined || !holdsByOperands(this.driver(guess), depth)) return undefined;
    const spec = given ?? this.specOf(steadyView(this.driver(guess), depth, this.isResult));
    if (!spec) return undefined;
    const seen = gatedLatency(this.driver(guess), spec, depth, this.random);
    if (seen === undefined && !(given && this.roles.controls.length === 0)) return undefined;
    const latency = hints.latency ?? seen;
    if (latency === undefined) return undefined;
    return { spec, protocol: { ...guess, isGated: true, latency, depth: latency } };
  }

  /** For each latency, on how many of some random vectors the spec holds. */
  private agreements(pipeline: Pipeline, spec: Spec): number[] {
    const { depth } = pipeline;
    const driver = this.driver(pipeline);
    const stream = Array.from({ length: depth + LATENCY_SAMPLES }, () =>
      driver.operands(() => this.random() & 1),
    );
    return agreementsOf(driver, spec, stream, depth);
  }

  /** Where no latency fits, a path skips a stage, and the longest path is taken as meant. */
  private latencyOf(pipeline: Pipeline, spec: Spec): number {
    const counts = this.agreements(pipeline, spec);
    return counts.lastIndexOf(Math.max(...counts));
  }

  private *iterativeCandidates(): Generator<Iterative> {
    const { circuit, hints } = this;
    const { clock, reset, data, controls, flags } = this.roles;
    const levels = (ports: readonly number[], pattern: RegExp): Level[] =>
      byName(circuit, ports, pattern).map((port) => activeLevelByName(circuit, port));
    const starts = hints.handshake
      ? [hints.handshake.start]
      : [...levels(controls, START), ...(reset ? [reset] : [])];
    const dones = hints.handshake
      ? [hints.handshake.done]
      : doneCandidates(circuit, hints.latency === undefined ? flags : []);
    for (const start of starts) {
      for (const held of holdings(controls.filter((port) => port !== start.port))) {
        for (const done of dones) {
          for (const isStartHeld of start === reset ? [false] : [false, true]) {
            yield {
              kind: 'iterative',
              clock,
              reset,
              data,
              held,
              start,
              isStartHeld,
              done,
              latency: hints.latency ?? this.patience,
              gap: Number(isStartHeld),
            };
          }
        }
      }
    }
  }

  private samples(driver: Driver): Operands[] {
    const isTop = (port: number, bit: number): boolean =>
      bit === this.circuit.ports[port].signals.length - 1;
    const random = (): number => this.random() & 1;
    return [
      random,
      random,
      () => ONE,
      (port: number, bit: number) => Number(!isTop(port, bit)),
      () => ZERO,
      (_: number, bit: number) => (bit & 1) ^ 1,
    ].map((bit) => driver.operands(bit));
  }

  private fromReset(protocol: Iterative, operands: Operands): { driver: Driver; outcome: Outcome } {
    const driver = this.driver(protocol);
    driver.trace = [];
    driver.reset(operands);
    driver.trace = [];
    return {
      driver,
      outcome: driver.operate(operands, protocol.done ? this.flagPatience : protocol.latency),
    };
  }

  /** The cycles to the result; without a flag, until the result stops changing. */
  private cyclesOf(protocol: Iterative, operands: Operands): number | undefined {
    const { driver, outcome } = this.fromReset(protocol, operands);
    if (protocol.done || this.hints.latency !== undefined) return outcome.cycles;
    const signals = this.resultOf(this.circuit.ports.map((port) => [...port.signals]));
    const results = (driver.trace ?? [])
      .slice(0, protocol.latency + 1)
      .map((values) => signals.map((signal) => values[signal]).join(''));
    const settled = results.findLastIndex((result) => result !== results.at(-1)) + 1;
    return settled < results.length / 2 && !results.at(-1)?.includes(String(UNKNOWN))
      ? settled
      : undefined;
  }

  private asIterative(guess: Iterative): Inference | undefined {
    const samples = this.samples(this.driver(guess));
    if (this.cyclesOf(guess, samples[0]) === undefined) return undefined;
    const candidate = this.needsPromptFlag(guess, samples[0])
      ? { ...guess, isFlagPrompt: true }
      : guess;
    const times = samples.map((operands) => this.cyclesOf(candidate, operands) ?? 0);
    const latency = Math.max(...times);
    const isVariable = candidate.done && times.some((time) => time !== latency);
    if (isVariable && !this.given && !this.multipliesAtAll(candidate)) return undefined;
    const driver = this.driver({ ...candidate, latency });
    const operands = driver.operands(() => driver.logic.input());
    driver.reset(operands);
    const patience = patienceOf({ ...candidate, latency });
    const { ports } = driver.operate(operands, patience);
    const viewWith = (result: Outcome['ports']): Circuit =>
      viewOf(driver, operands, result, this.isResult);
    const spec = this.specOf(viewWith(ports)) ?? this.specOfUnfinished(candidate, ports, viewWith);
    if (!spec) return undefined;
    const protocol = { ...candidate, latency, gap: this.gapOf({ ...candidate, latency }, samples) };
    const accumulates = (_: unknown, port: number): boolean =>
      this.isResult(port) && isAccumulator(this.circuit, protocol, port, patience);
    return !this.given && this.circuit.ports.some(accumulates)
      ? { failure: 'accumulator' }
      : { spec, protocol };
  }

  /** Whether the flag stays up through an operation on zeros, though it drops at once for other operands. */
  private needsPromptFlag(protocol: Iterative, sample: Operands): boolean {
    if (!protocol.done || protocol.isStartHeld || protocol.start === protocol.reset) return false;
    const again = (each: Iterative, operands: Operands): number | undefined =>
      this.fromReset(each, sample).driver.operate(operands, this.flagPatience).cycles;
    const prompt = { ...protocol, isFlagPrompt: true };
    const zeros = this.driver(protocol).operands(() => ZERO);
    return (
      again(prompt, zeros) === 1 &&
      again(protocol, zeros) === undefined &&
      (again(prompt, sample) ?? 0) > 1
    );
  }

  /** Tries a few small products first, as unrolling is slow where the latency depends on the operands. */
  private multipliesAtAll(protocol: Iterative): boolean {
    return SMALL_FACTORS.some(([x, y]) => {
      const operands = this.driver(protocol).operands(
        (port, bit) => Number((port === protocol.data[0] ? x : y) >> BigInt(bit)) & 1,
      );
      const { ports } = this.fromReset(protocol, operands).outcome;
      return ports.some((bits, port) => this.isResult(port) && numberOf(bits) === x * y);
    });
  }

  /** A design that shifts right and stops a step early leaves its product one place up, with an operand's top bit below it. */
  private specOfUnfinished(
    { done }: Iterative,
    ports: Outcome['ports'],
    viewWith: (result: Outcome['ports']) => Circuit,
  ): Spec | undefined {
    const results = [...ports.keys()].filter(this.isResult);
    if (!done || results.length !== 1) return undefined;
    const [lowest, ...rest] = ports[results[0]];
    if (lowest <= UNKNOWN || !this.roles.data.some((port) => ports[port].at(-1) === lowest))
      return undefined;
    return this.specOf(viewWith(ports.with(results[0], [...rest, ZERO])));
  }

  /** The shortest rest after which an operation goes as it does after reset, or else at least takes as long. */
  private gapOf(protocol: Iterative, [second, , first]: readonly Operands[]): number {
    const alone = this.fromReset(protocol, second).outcome;
    const gaps = Array.from(
      { length: LONGEST_GAP + 1 - protocol.gap },
      (_, more) => protocol.gap + more,
    );
    const outcomes = gaps.map((gap) =>
      this.fromReset({ ...protocol, gap }, first).driver.operate(second, patienceOf(protocol)),
    );
    const isOnTime = ({ cycles }: Outcome): boolean => cycles === alone.cycles;
    const same = outcomes.findIndex(
      (outcome) =>
        isOnTime(outcome) &&
        this.resultOf(outcome.ports).join() === this.resultOf(alone.ports).join(),
    );
    return gaps[same >= 0 ? same : Math.max(0, outcomes.findIndex(isOnTime))];
  }

  /** Only a design that is declared or shaped as a multiplier is blamed for a flag that never comes. */
  private whyNot(): Inference {
    const { circuit, roles, hints } = this;
    const widthOf = (port: number): number => circuit.ports[port].signals.length;
    const productWidth = roles.data.reduce((sum, port) => sum + widthOf(port), 0);
    const isShaped =
      roles.data.length === 2 &&
      circuit.ports.some((_, port) => this.isResult(port) && widthOf(port) === productWidth);
    const candidates = [...this.iterativeCandidates()];
    const { start, done } = candidates.at(0) ?? {};
    const isNamed =
      start &&
      done &&
      (hints.handshake !== undefined ||
        ((isShaped || this.given) && DONE.test(circuit.ports[done.port].name)));
    if (!start || !done || !isNamed) return { failure: 'no-protocol' };
    const [sample] = this.samples(this.driver(candidates[0]));
    const stalls = candidates
      .filter((each) => each.start === start && each.done?.port === done.port)
      .every((each) => isStalled(this.driver(each), sample, Math.max(this.patience, MOST_CYCLES)));
    return stalls
      ? { failure: 'never-done', start: start.port, done: done.port, cycles: this.patience }
      : { failure: 'no-protocol' };
  }
}

/** `given` is the user's spec, where there is one; else the design must turn out to be a multiplier. */
export function inferProtocol(
  circuit: ClockedCircuit,
  hints: ProtocolHints,
  given?: Spec,
): Inference {
  const roles = rolesOf(circuit, hints.data);
  if (!roles) return { failure: 'no-clock' };
  const hasResult = circuit.ports.some(
    ({ direction }, port) => direction === 'output' && !roles.flags.includes(port),
  );
  const wide = roles.data.filter((port) => circuit.ports[port].signals.length > 1).length;
  if (!given && (!hasResult || roles.data.length < 2 || wide > 2))
    return { failure: 'no-protocol' };
  try {
    return new Inferrer(circuit, roles, hints, given).infer();
  } catch (error) {
    if (error instanceof TooLarge) return { failure: 'too-large' };
    throw error;
  }
}
