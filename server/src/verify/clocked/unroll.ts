// Turns a clocked design into combinational circuits, which together cover every way to use it.
import { ONE, UNKNOWN, type Circuit } from '../../netlist/circuit';
import { Driver, type Operands, type Outcome } from './driver';
import { patienceOf } from './infer';
import { TooLarge } from './logic';
import type { ClockedCircuit } from './machine';
import type { Iterative, Pipeline, Protocol } from './protocol';
import { viewOf } from './views';

/** What happens between reset and the operation under test. */
export type History = readonly ('operation' | 'idle')[];

export interface Obligation {
  readonly view: Circuit;
  readonly history: History;
}

export interface Unrolled {
  /** Empty where the design is too large. */
  readonly obligations: readonly Obligation[];
  /** What it proves if they all hold. `some-states` is no proof for every use. */
  readonly scope: 'any-state' | 'after-reset' | 'some-states';
}

export interface UnrollJob {
  readonly circuit: ClockedCircuit;
  readonly protocol: Protocol;
  /** The output ports that the spec reads. */
  readonly outputs: readonly number[];
}

export const PREVIOUS = '@previous';
export const cycleSuffix = (offset: number): string => `@${offset > 0 ? '+' : ''}${offset}`;
/** An idle design that keeps counting has no small set of states. */
const MOST_STATES = 64;

/** From an unknown state, with different operands on every cycle. */
function unrollPipeline({ circuit, outputs }: UnrollJob, protocol: Pipeline): Unrolled {
  const driver = new Driver(circuit, protocol);
  const last = Math.max(protocol.depth, protocol.latency);
  const cycles = Array.from({ length: last + 1 }, (_, cycle) => ({
    offset: cycle - last + protocol.latency,
    operands: driver.operands(() => driver.logic.input()),
  }));
  driver.forgetState();
  const result = cycles.map(({ operands }) => driver.cycle(operands))[last];
  const others = cycles
    .filter(({ offset }) => offset !== 0)
    .map(({ offset, operands }) => ({ suffix: cycleSuffix(offset), operands }));
  const view = viewOf(
    driver,
    cycles[last - protocol.latency].operands,
    result,
    (port) => outputs.includes(port),
    others,
  );
  return { obligations: [{ view, history: [] }], scope: 'any-state' };
}

class IterativeUnroller {
  private readonly driver: Driver;
  private readonly operands: Operands;
  private readonly unknown: Operands;
  private readonly obligations = new Map<string, Obligation>();

  constructor(
    private readonly job: UnrollJob,
    private readonly protocol: Iterative,
  ) {
    const driver = (this.driver = new Driver(job.circuit, protocol));
    this.operands = driver.operands(() => driver.logic.input());
    this.unknown = driver.operands(() => UNKNOWN);
  }

  *unroll(): Generator<number, Unrolled> {
    const { driver } = this;
    const initial = driver.machine.state;
    driver.reset(this.unknown);
    const afterReset = driver.machine.state;
    this.require(this.operate(this.operands), []);
    yield 0;
    const previous = driver.operands(() => driver.logic.input());
    driver.machine.state = afterReset;
    this.operate(previous);
    this.require(this.operate(this.operands), ['operation'], previous);
    yield 0;
    const isRight = this.holdsFrom(initial.fill(UNKNOWN), []);
    const scope = isRight
      ? 'any-state'
      : (yield* this.holdsAfter(afterReset))
        ? 'after-reset'
        : 'some-states';
    return { obligations: [...this.obligations.values()], scope };
  }

  private operate(operands: Operands): Outcome {
    return this.driver.operate(operands, patienceOf(this.protocol));
  }

  private resultOf({ ports }: Outcome): number[] {
    return this.job.outputs.flatMap((port) => ports[port]);
  }

  /** Equal logic is one value, so a history that makes no difference adds no work. */
  private require(outcome: Outcome, history: History, previous?: Operands): void {
    const key = this.resultOf(outcome).join();
    if (this.obligations.has(key)) return;
    const others = previous ? [{ suffix: PREVIOUS, operands: previous }] : [];
    const view = viewOf(
      this.driver,
      this.operands,
      outcome.ports,
      (port) => this.job.outputs.includes(port),
      others,
    );
    this.obligations.set(key, { view, history });
  }

  /** True where the result owes nothing to the state's unknown bits. It then becomes an obligation. */
  private holdsFrom(state: Int32Array, history: History): boolean {
    this.driver.machine.state = state;
    const outcome = this.operate(this.operands);
    if (
      outcome.finished !== ONE ||
      this.resultOf(outcome).some((value) => this.driver.logic.isTainted(value))
    )
      return false;
    this.require(outcome, history);
    return true;
  }

  /** Induction over the states between operations, with every bit that depends on operands taken as unknown. */
  private *holdsAfter(afterReset: Int32Array): Generator<number, boolean> {
    const { machine } = this.driver;
    const states = new Map<string, { state: Int32Array; history: History }>();
    const reach = (history: History): void => {
      const state = machine.state.map((value) => Math.min(value, UNKNOWN));
      if (!states.has(state.join(''))) states.set(state.join(''), { state, history });
    };
    machine.state = afterReset;
    reach([]);
    for (const { state, history } of states.values()) {
      if (states.size > MOST_STATES || !this.holdsFrom(state, history)) return false;
      reach([...history, 'operation']);
      // Where the reset starts it, the design has no rest of its own to stay in.
      if (this.protocol.start.port === this.protocol.reset?.port) continue;
      machine.state = state;
      this.driver.cycle(this.unknown);
      reach([...history, 'idle']);
      yield 0;
    }
    return true;
  }
}

export function* unroll(job: UnrollJob): Generator<number, Unrolled> {
  const { protocol } = job;
  try {
    return protocol.kind === 'pipeline'
      ? unrollPipeline(job, protocol)
      : yield* new IterativeUnroller(job, protocol).unroll();
  } catch (error) {
    if (error instanceof TooLarge) return { obligations: [], scope: 'some-states' };
    throw error;
  }
}
