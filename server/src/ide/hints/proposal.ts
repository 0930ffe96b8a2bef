import type { Diagnostic } from '../../common/diagnostic';
import type { Place, Span } from '../../common/place';
import type { TextEdit } from '../../project/edits';

/** An edit of one module that looks like a gain. Nothing about it has been checked. */
export interface Proposal {
  readonly code: Diagnostic['code'];
  readonly spans: readonly Span[];
  readonly edits: readonly TextEdit[];
  readonly title: string;
  /** Absent where lint has reported the place already. */
  readonly diagnose?: (where: Place, gain: string) => Diagnostic;
}

/** Proposals for one place, the likeliest first. The first that holds is offered. */
export type Alternatives = readonly Proposal[];
