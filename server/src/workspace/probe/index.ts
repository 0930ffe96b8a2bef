import { UsageError } from '../../common/usage-error';
import type { ElaboratedModule } from '../../elaborate/module';
import { evaluateSignals } from '../../verify/evaluate';
import type { Context } from '../context';
import type { DesignId, JobControl } from '../results';
import type { Values, Vector } from '../vectors/vector';
import { dumpOf } from './dump';
import { failuresOf } from './failures';
import { readingOf, stateOf } from './reading';
import type { Failure, Reading } from './results';
import { fitted, inputBits, subjectOf } from './subject';
import { suiteOf } from './suite';
import { testbenchOf } from './testbench';

interface Shown {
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
  private cache?: { readonly revision: number; readonly settled?: Settled };

  constructor(private readonly context: Context) {}

  /** The design whose vector is being shown in the text, if one is. */
  get design(): DesignId | undefined {
    return this.shown?.design;
  }

  /** Makes this the current vector, and tells whether that is a change. */
  show(design: DesignId, values: Values): boolean {
    return this.replace({ design: { file: design.file, module: design.module }, values });
  }

  /** Tells whether there was a vector. */
  clear(): boolean {
    return this.replace(undefined);
  }

  /** For each signal of the flat circuit: 0, 1, or 2 for x. Undefined unless this is the design being shown. */
  valuesIn(top: ElaboratedModule): Uint8Array | undefined {
    if (!this.shown) return undefined;
    const { revision } = this.context.designs.sources;
    if (this.cache?.revision !== revision)
      this.cache = { revision, settled: this.settle(this.shown) };
    const { settled } = this.cache;
    return settled?.top === top ? settled.signals : undefined;
  }

  /** A value that is no number is reported beside its input, not thrown. */
  read(design: DesignId, values: Values): Reading {
    const known = this.context.checks.known(design)?.result;
    return readingOf(subjectOf(this.context, design), values, known);
  }

  /** Changes when an edit touches the design or what it is held to. */
  state(design: DesignId): string {
    return stateOf(this.context.claims.of(design));
  }

  /** The given vector that fails, then others that corner and random vectors soon find. */
  failures(design: DesignId, first: Values, control?: JobControl): Promise<Failure[]> {
    return failuresOf(this.context.runner, subjectOf(this.context, design), first, control);
  }

  /** Every input of a small design; corner and random vectors of another. Always the same ones. */
  suite(design: DesignId): Vector[] {
    return suiteOf(subjectOf(this.context, design).inputs);
  }

  /** A VCD of the ports and the inner nets. */
  dump(design: DesignId, vectors: readonly Vector[]): Promise<string> {
    return dumpOf(subjectOf(this.context, design), vectors);
  }

  /** A self-checking Verilog testbench. */
  testbench(design: DesignId, vectors: readonly Vector[]): Promise<string> {
    return testbenchOf(subjectOf(this.context, design), vectors);
  }

  private replace(shown: Shown | undefined): boolean {
    if (JSON.stringify(shown) === JSON.stringify(this.shown)) return false;
    this.shown = shown;
    this.cache = undefined;
    return true;
  }

  /** Nothing while an edit has broken the design, or left a value too wide for its port. */
  private settle({ design, values }: Shown): Settled | undefined {
    try {
      const subject = subjectOf(this.context, design);
      const [inputs] = inputBits(subject, [fitted(subject, values)]);
      return { top: subject.top, signals: evaluateSignals(subject.circuit, inputs) };
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }
}
