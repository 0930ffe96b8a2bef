import type { ElaboratedModule } from '../../elaborate/module';
import type { DesignId } from '../results';
import type { Context } from '../context';

export class Probe {
  constructor(private readonly context: Context) {}
  /** The design whose vector is being shown in the text, if one is. */
  readonly design: DesignId | undefined = undefined;

  /** For each signal of the flat circuit: 0, 1, or 2 for x. Undefined unless this is the design being shown. */
  valuesIn(top: ElaboratedModule): Uint8Array | undefined {
    return top.gap && undefined;
  }
}
