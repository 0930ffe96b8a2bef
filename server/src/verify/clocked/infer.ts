// Finds out how a clocked design is driven, by trying the ways that such designs usually are.
import { ONE, UNKNOWN, ZERO, type Circuit } from '../../netlist/circuit';
import { randomWords } from '../random';
import { recognise } from '../recognise';
import { compare } from '../reference';
import type { Spec } from '../spec';
import { Driver, type Operands, type Outcome } from './driver';
import { TooLarge } from './logic';
import type { ClockedCircuit } from './machine';
import { activeLevelByName, byName, DONE, rolesOf, START, type PortRoles } from './ports';
import type { Iterative, Level, Pipeline, Protocol, ProtocolHints } from './protocol';
import { carriedOver, viewOf } from './views';

export type Inference =
  | { readonly protocol: Protocol; readonly spec: Spec }
  | { readonly failure: 'no-clock' | 'no-protocol' | 'too-large' }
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
const LONGEST_GAP = 3;
const MOST_FLAGS = 3;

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
  }

  infer(): Inference {
    for (const held of this.hints.handshake ? [] : holdings(this.roles.controls)) {
      const found = this.asPipeline(held);
      if (found) return found;
    }
    for (const candidate of this.iterativeCandidates()) {
      const found = this.asIterative(candidate);
      if (found) return found;
    }
    return this.whyNot();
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

  private asPipeline(held: readonly Level[]): Inference | undefined {
    const { clock, reset, data } = this.roles;
    const draft: Pipeline = { kind: 'pipeline', clock, reset, data, held, latency: 0, depth: 0 };
    const driver = this.driver(draft);
    const { logic, machine } = driver;
    const operands = driver.operands(() => logic.input());
    driver.forgetState();
    for (let depth = 0, unknown = Infinity; ; depth++) {
      const ports = driver.cycle(operands);
      if (!this.resultOf(ports).some((value) => logic.isTainted(value))) {
        const spec = this.specOf(viewOf(driver, operands, ports, this.isResult));
        // An expect fits any design, so there the result must at least follow the operands.
        if (
          !spec ||
          (this.given &&
            !this.agreements({ ...draft, depth }, spec).some(Boolean) &&
            this.roles.controls.length > 0)
        )
          return undefined;
        return {
          spec,
          protocol: {
            ...draft,
            depth,
            latency: this.hints.latency ?? this.latencyOf({ ...draft, depth }, spec),
          },
        };
      }
      const left = machine.state.filter((value) => logic.isTainted(value)).length;
      // What is still unknown once nothing changes is fed back.
      if (left >= unknown) return undefined;
      unknown = left;
    }
  }

  /** For each latency, on how many of some random vectors the spec holds. */
  private agreements(pipeline: Pipeline, spec: Spec): number[] {
    const { depth } = pipeline;
    const driver = this.driver(pipeline);
    const cycles = Array.from({ length: depth + LATENCY_SAMPLES }, () =>
      driver.cycle(driver.operands(() => this.random() & 1)),
    );
    const holds = (taken: number, given: number): boolean =>
      compare(
        spec,
        Uint8Array.from(
          cycles[given].flatMap((bits, port) =>
            this.circuit.ports[port].direction === 'input' ? cycles[taken][port] : bits,
          ),
        ),
      )?.matches === true;
    return Array.from(
      { length: depth + 1 },
      (_, latency) =>
        cycles.filter((_, cycle) => cycle >= depth && holds(cycle - latency, cycle)).length,
    );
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
    const flagged = hints.latency === undefined ? levels(flags, DONE).slice(0, MOST_FLAGS) : [];
    // A design that has a flag for its result is not judged without it.
    const isFlagged = flagged.some(({ port }) => DONE.test(circuit.ports[port].name));
    const dones = hints.handshake
      ? [hints.handshake.done]
      : [...flagged, ...(isFlagged ? [] : [undefined])];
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
    ].map((bit) => driver.operands(bit));
  }

  private fromReset(protocol: Iterative, operands: Operands): { driver: Driver; outcome: Outcome } {
    const driver = this.driver(protocol);
    driver.trace = [];
    driver.reset(operands);
    driver.trace = [];
    return {
      driver,
      outcome: driver.operate(operands, protocol.done ? this.patience : protocol.latency),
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

  private asIterative(candidate: Iterative): Inference | undefined {
    const samples = this.samples(this.driver(candidate));
    if (this.cyclesOf(candidate, samples[0]) === undefined) return undefined;
    const latency = Math.max(...samples.map((operands) => this.cyclesOf(candidate, operands) ?? 0));
    const driver = this.driver({ ...candidate, latency });
    const operands = driver.operands(() => driver.logic.input());
    driver.reset(operands);
    const spec = this.specOf(
      viewOf(
        driver,
        operands,
        driver.operate(operands, patienceOf({ ...candidate, latency })).ports,
        this.isResult,
      ),
    );
    return (
      spec && {
        spec,
        protocol: { ...candidate, latency, gap: this.gapOf({ ...candidate, latency }, samples) },
      }
    );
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
    const finishes = candidates.some(
      (each) =>
        each.start === start &&
        each.done?.port === done.port &&
        this.cyclesOf(each, sample) !== undefined,
    );
    return finishes
      ? { failure: 'no-protocol' }
      : { failure: 'never-done', start: start.port, done: done.port, cycles: this.patience };
  }
}

/** How long a check waits for a flag whose timing may depend on the operands. */
export function patienceOf({ latency, done }: Iterative): number {
  return done ? 2 * latency + 4 : latency;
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
