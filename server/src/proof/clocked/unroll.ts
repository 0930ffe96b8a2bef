// Turns a clocked design into combinational circuits, which together cover every way to use it.
import { carriedOver, viewOf } from '../../contract/clocked/views';
import type { Spec } from '../../contract/spec';
import { TooLarge } from '../../logic/ternary';
import { ONE, UNKNOWN, type Circuit } from '../../netlist/circuit';
import { Driver, type Operands, type Outcome } from '../../simulation/cycles/driver';
import type { ClockedCircuit } from '../../simulation/cycles/machine';
import {
  patienceOf,
  type Iterative,
  type Pipeline,
  type Protocol,
} from '../../simulation/cycles/protocol';
import type { GatedRun } from './check-gated';
import { inductionSteps, MOST_STATES } from './induction';
import { splitByMode } from './modes';
import { testedAs, unrollPipeline, type Stall } from './pipeline';

/** What happens between reset and the operation under test. */
export type History = readonly ('operation' | 'idle')[];

export interface Obligation {
  readonly view: Circuit;
  readonly history: History;
  readonly stall?: Stall;
}

export interface Unrolled {
  /** Empty where the design is too large. */
  readonly obligations: readonly Obligation[];
  /** What it proves if they all hold. `some-states` is no proof for every use. */
  readonly scope: 'any-state' | 'after-reset' | 'some-states';
  /**
   * With `some-states`, an induction that proves `after-reset` in place of the obligations. It rests on
   * a guess and on unknown values, so a step that fails shows no fault.
   */
  readonly induction?: readonly Circuit[];
  /** Of a gated pipeline, whose obligations are only tests: what proves it from any state. */
  readonly gated?: readonly GatedRun[];
}

export interface UnrollJob {
  readonly circuit: ClockedCircuit;
  readonly protocol: Protocol;
  readonly spec: Spec;
  /** The output ports that the spec reads. */
  readonly outputs: readonly number[];
}

export const PREVIOUS = '@previous';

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
    const initial = driver.state;
    driver.reset(this.unknown);
    const afterReset = driver.state;
    this.require(this.operate(this.operands), []);
    yield 0;
    const previous = driver.operands(() => driver.logic.input());
    driver.state = afterReset;
    this.operate(previous);
    this.require(this.operate(this.operands), ['operation'], previous);
    yield 0;
    const isRight = this.holdsFrom(initial.fill(UNKNOWN), []);
    const scope = isRight
      ? 'any-state'
      : (yield* this.holdsAfter(afterReset))
        ? 'after-reset'
        : 'some-states';
    const induction =
      scope === 'some-states' && this.protocol.done
        ? yield* inductionSteps(driver, afterReset, this.job.outputs)
        : undefined;
    return { obligations: [...this.obligations.values()], scope, induction };
  }

  private operate(operands: Operands): Outcome {
    return this.driver.operate(operands, patienceOf(this.protocol));
  }

  private resultOf({ ports }: Outcome): number[] {
    return this.job.outputs.flatMap((port) => ports[port]);
  }

  /** Adds an obligation, unless an earlier history gave the very same result nodes. */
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
    this.driver.state = state;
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
    const { driver } = this;
    const states = new Map<string, { state: Int32Array; history: History }>();
    const reach = (history: History): void => {
      const state = driver.state.map((value) => Math.min(value, UNKNOWN));
      if (!states.has(state.join(''))) states.set(state.join(''), { state, history });
    };
    driver.state = afterReset;
    reach([]);
    for (const { state, history } of states.values()) {
      if (states.size > MOST_STATES || !this.holdsFrom(state, history)) return false;
      reach([...history, 'operation']);
      // A design that is started by its reset has no idle cycles to explore.
      if (this.protocol.start.port === this.protocol.reset?.port) continue;
      driver.state = state;
      driver.cycle(this.unknown);
      reach([...history, 'idle']);
      yield 0;
    }
    return true;
  }
}

function unrollGated({ circuit, spec, outputs }: UnrollJob, protocol: Pipeline): Unrolled {
  const tests = unrollPipeline(circuit, testedAs(protocol), outputs, 'power-up');
  return {
    obligations: tests.map((each) => ({ ...each, history: [] })),
    scope: 'some-states',
    gated: unrollPipeline(circuit, protocol, outputs).map(({ view }) => {
      const viewSpec = carriedOver(spec, circuit, view);
      return { view, spec: viewSpec, modes: splitByMode(view, viewSpec) };
    }),
  };
}

export function* unroll(job: UnrollJob): Generator<number, Unrolled> {
  const { protocol } = job;
  try {
    if (protocol.kind === 'pipeline' && protocol.isGated) return unrollGated(job, protocol);
    return protocol.kind === 'pipeline'
      ? {
          obligations: unrollPipeline(job.circuit, protocol, job.outputs).map((each) => ({
            ...each,
            history: [],
          })),
          scope: 'any-state',
        }
      : yield* new IterativeUnroller(job, protocol).unroll();
  } catch (error) {
    if (error instanceof TooLarge) return { obligations: [], scope: 'some-states' };
    throw error;
  }
}
