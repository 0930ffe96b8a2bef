// What the facade takes and gives, as plain data. The client's types stand on these too.
import type { Diagnostic } from '../common/diagnostic';
import type { Suspect } from '../faults/results';
import type { Fix } from '../project/results';
import type { CheckResult } from '../proof/results';

export type { Units } from '../common/units';
export type * from '../contract/results';
export type * from '../cost/results';
export type * from '../faults/results';
export type * from '../generate/results';
export type * from '../ide/results';
export type * from '../ide/navigation/results';
export type * from '../power/results';
export type * from '../project/results';
export type * from '../proof/results';
export type * from '../report/results';
export type * from '../report/compare/results';
export type * from '../simulation/results';
export type * from '../testbench/results';
export type * from '../timing/results';
export type { PortInfo, WordInfo } from '../netlist/ports';

export interface CheckReport {
  readonly result: CheckResult;
  /** The mismatch, or the error bounds that are broken or unconfirmed. */
  readonly diagnostics: readonly Diagnostic[];
  /** The likeliest first. Empty until `locateFaults` has run, as `repairs` is. */
  readonly suspects: readonly Suspect[];
  readonly repairs: readonly Fix[];
  /** Ends a mismatch by declaring the design approximate. */
  readonly concession?: Fix;
}
