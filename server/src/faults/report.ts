import type { Span } from '../common/place';
import type { ElaboratedModule } from '../elaborate/module';
import type { SpanEdit } from '../project/edits';

export interface ModuleSuspect {
  readonly module: ElaboratedModule;
  readonly span: Span;
  readonly message: string;
}

/** A change to one module's text, with which the design was proved. */
export interface ModuleFix {
  readonly module: ElaboratedModule;
  readonly title: string;
  readonly edits: readonly SpanEdit[];
}

/** Valid for as long as the design's top module is. Both lists have the best first. */
export interface FaultReport {
  readonly suspects: readonly ModuleSuspect[];
  readonly fixes: readonly ModuleFix[];
}
