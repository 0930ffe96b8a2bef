import { kept } from '../common/heap';
import type { JobRunner } from '../common/job';
import { unlessUsageError } from '../common/usage-error';
import { Claims, stateOf } from '../contract/claims';
import type { ElaboratedModule } from '../elaborate/module';
import type { DesignId } from '../project/results';
import type { KnownResult } from '../proof/check-claim';
import type { Counterexample, JobControl } from '../proof/results';
import { evaluateSignals } from '../simulation/evaluate';
import type { Signature, Values, Vector } from '../simulation/results';
import { recordCycles, shownCycle, withNeighbours } from './cycle-record';
import { dumpOf } from './dump';
import { dutOf, fitted, inputBits, signatureOf, suitedTo, type DesignUnderTest } from './dut';
import { clockedFailuresOf, failuresOf } from './failures';
import { readingOf } from './reading';
import type { Failure, Moment, Reading, VectorOutcome } from './results';
import { runVectors } from './run-vectors';
import { suiteOf } from './suite';
import { testbenchOf } from './verilog/write';

interface Shown extends Moment {
  readonly design: DesignId;
  readonly values: Values;
}

interface Settled {
  readonly top: ElaboratedModule;
  readonly signals: Uint8Array;
}

/**
 * Simulation by hand: one vector read in full, the vector whose values are shown in the text, and
 * exports. A method that takes a design throws UsageError if that cannot be simulated.
 */
export class Probe {
  private shown?: Shown;
  private cache?: {
    readonly revision: string;
    readonly found?: Counterexample;
    readonly settled?: Settled;
  };

  constructor(
    private readonly claims: Claims,
    private readonly runner: JobRunner,
    private readonly knownResult: KnownResult,
  ) {}

  /** The design whose vector is being shown in the text, if one is. */
  get design(): DesignId | undefined {
    return this.shown?.design;
  }

  /** Makes this the current vector, and tells whether that is a change. */
  show(design: DesignId, values: Values, { earlier, cycle }: Moment = {}): boolean {
    return this.replace({
      design: { file: design.file, module: design.module, bench: design.bench },
      values,
      earlier,
      cycle,
    });
  }

  /** Tells whether there was a vector. */
  clear(): boolean {
    return this.replace(undefined);
  }

  /** For each signal of the flat circuit: 0, 1, or 2 for x. Undefined unless this is the design being shown. */
  valuesIn(top: ElaboratedModule): Uint8Array | undefined {
    if (!this.shown) return undefined;
    const revision = `${this.claims.designs.sources.revision} ${this.claims.revision}`;
    // A counterexample brings its own cycles, and may be found with no edit in between.
    const found = top.isClocked ? this.counterexample(this.shown.design) : this.cache?.found;
    if (this.cache?.revision !== revision || this.cache.found !== found)
      this.cache = { revision, found, settled: this.settle(this.shown, found) };
    const { settled } = this.cache;
    return settled?.top === top ? settled.signals : undefined;
  }

  /** A value that is no number is reported beside its input, not thrown. */
  read(design: DesignId, values: Values, moment?: Moment): Reading {
    const known = this.knownResult(design);
    return readingOf(this.dutFor(design), values, known, moment);
  }

  /** Changes when an edit touches the design or what it is held to. */
  state(design: DesignId): string {
    return stateOf(this.claims.of(design));
  }

  /** The given vector that fails, then others that corner and random vectors soon find. */
  failures(design: DesignId, first: Values, control?: JobControl): Promise<Failure[]> {
    const dut = this.dutFor(design);
    return dut.bench
      ? clockedFailuresOf(dut, dut.bench, this.counterexample(design), first, control)
      : failuresOf(this.runner, dut, first, control);
  }

  signature(design: DesignId): Signature {
    return signatureOf(this.dutFor(design));
  }

  /** Holds each result to the spec and to what the vector expects. A bad value is refused with its line. */
  outcomes(
    design: DesignId,
    vectors: Iterable<Vector>,
    control?: Parameters<typeof runVectors>[2],
  ): AsyncIterable<VectorOutcome> {
    return runVectors(this.suitedTo(design, vectors), vectors, control);
  }

  /** All of those outcomes together. */
  async run(
    design: DesignId,
    vectors: Iterable<Vector>,
    control?: Parameters<typeof runVectors>[2],
  ): Promise<VectorOutcome[]> {
    const all: VectorOutcome[] = [];
    for await (const outcome of this.outcomes(design, vectors, control)) all.push(outcome);
    return all;
  }

  /** The vector, and if it is a clocked counterexample, the operands around it that make it fail. */
  withNeighbours(design: DesignId, values: Values): Values[] {
    return withNeighbours(this.dutFor(design), values, this.counterexample(design));
  }

  /** Every input of a small design; corner and random vectors of another. Always the same ones. */
  suite(design: DesignId): Vector[] {
    return suiteOf(this.dutFor(design).inputs);
  }

  /** A VCD in pieces, which on a clocked design has every cycle. */
  dump(
    design: DesignId,
    vectors: Iterable<Vector>,
    nets: 'all' | 'ports' = 'all',
  ): AsyncIterable<string> {
    return dumpOf(this.suitedTo(design, vectors), vectors, nets);
  }

  /** A self-checking Verilog testbench. */
  testbench(design: DesignId, vectors: Iterable<Vector>): Promise<string> {
    const dut = this.suitedTo(design, vectors);
    return testbenchOf(
      dut,
      kept(vectors, (vector) => vector),
    );
  }

  private dutFor(design: DesignId): DesignUnderTest {
    return dutOf(this.claims.of(design));
  }

  private suitedTo(design: DesignId, vectors: Iterable<Vector>): DesignUnderTest {
    const named: Values[] = [];
    for (const { inputs, origin } of vectors) {
      named.push(inputs);
      // A file comes last, and its rows all name the same inputs.
      if (origin) break;
    }
    return suitedTo(this.dutFor(design), named);
  }

  private counterexample(design: DesignId): Counterexample | undefined {
    // An edit may have taken the module away.
    return unlessUsageError(() => this.knownResult(design)?.counterexample);
  }

  private replace(shown: Shown | undefined): boolean {
    if (JSON.stringify(shown) === JSON.stringify(this.shown)) return false;
    this.shown = shown;
    this.cache = undefined;
    return true;
  }

  /** Nothing while an edit has broken the design, or left a value too wide for its port. */
  private settle(
    { design, values, earlier, cycle }: Shown,
    found?: Counterexample,
  ): Settled | undefined {
    return unlessUsageError(() => {
      const dut = this.dutFor(design);
      if (dut.bench) {
        const trace = recordCycles(dut, dut.bench, values, earlier, found);
        return {
          top: dut.top,
          signals: Uint8Array.from(trace.cycles[shownCycle(trace, cycle)]),
        };
      }
      const [inputs] = inputBits(dut, [fitted(dut, values)]);
      return { top: dut.top, signals: evaluateSignals(dut.circuit, inputs) };
    });
  }
}
