import { UsageError } from '../../common/usage-error';
import type { ElaboratedModule } from '../../elaborate/module';
import { evaluateSignals } from '../../verify/evaluate';
import type { Context } from '../context';
import type { DesignId } from '../results';
import type { Values } from '../vectors/vector';
import { fitted, inputBits, subjectOf } from './subject';

interface Shown {
  readonly design: DesignId;
  readonly values: Values;
}

interface Settled {
  readonly top: ElaboratedModule;
  readonly signals: Uint8Array;
}

/** Simulation for the editor. It keeps the one vector whose values are shown in the text. */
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
