import type { Span } from '../../common/place';
import type { ElaboratedModule } from '../../elaborate/module';

export interface Suspect {
  readonly module: ElaboratedModule;
  readonly span: Span;
  readonly message: string;
}

/** Replaces the tokens with `text`, or keeps them if there is none, between `before` and `after`. */
export interface SpanEdit {
  readonly span: Span;
  readonly text?: string;
  readonly before?: string;
  readonly after?: string;
}

/** A change to one module's text, with which the design was proved. */
export interface Fix {
  readonly module: ElaboratedModule;
  readonly title: string;
  readonly edits: readonly SpanEdit[];
}

/** Valid for as long as the design's top module is. Both lists have the best first. */
export interface FaultReport {
  readonly suspects: readonly Suspect[];
  readonly fixes: readonly Fix[];
}
