import type { Place } from '../../common/place';
import type { Units } from '../../common/units';
import type { Declarations } from '../../contract/results';
import type { Figures } from '../../cost/results';
import type { GenerateRequest } from '../../generate/results';
import type { PowerSummary, StimulusSource } from '../../power/results';
import type { DesignId } from '../../project/results';
import type { CheckResult } from '../../proof/results';

/** A design of the user's, or one to generate. */
export type Entrant =
  { readonly design: DesignId } | { readonly request: Omit<GenerateRequest, 'library'> };

export interface CompareOptions {
  /** As `libraryChoice` gives it. */
  readonly library: string;
  readonly stimulus: StimulusSource;
  readonly count?: number;
  readonly seed?: number;
  /** For each design's verdict. */
  readonly seconds: number;
  /** They apply to the user's designs. */
  readonly declarations?: Declarations;
}

export interface ComparisonRow extends Figures {
  /** The module, or the flags that generate it. */
  readonly name: string;
  readonly entrant: Entrant;
  /** Of the user's designs. */
  readonly place?: Place;
  /** Such as `16×16 signed`; empty where the design has no spec. */
  readonly operands: string;
  readonly check: CheckResult;
  readonly power?: PowerSummary;
  /** Why there is no `power`. */
  readonly noPower?: string;
  /** `delay`, times the cycles from one operation to the next. */
  readonly period: number;
  /** No design for the same task is as good in size, period and energy, and better in one. */
  readonly isBest: boolean;
}

export interface Comparison {
  /** Its name. */
  readonly library: string;
  readonly units: Units;
  /** Absent where no design could be simulated. */
  readonly stimulus?: PowerSummary['stimulus'];
  /** In the order of the entrants. */
  readonly rows: readonly ComparisonRow[];
}
