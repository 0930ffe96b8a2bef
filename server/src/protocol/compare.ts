import type { Comparison, ComparisonRow, GenerateRequest } from '../workspace/results';
import type { ModuleTarget } from './index';
import type { PowerFailure, PowerSettings } from './power';

export type Contender =
  { readonly design: ModuleTarget } | { readonly request: Omit<GenerateRequest, 'library'> };

export interface Lineup {
  readonly contenders: readonly Contender[];
  /** The library is that of the first of the user's designs, or else of this folder. */
  readonly folder?: string;
}

export interface Candidate extends ModuleTarget {
  /** What to generate for a rival. Absent unless it has two operands. */
  readonly operands?: Pick<GenerateRequest, 'width' | 'unsigned'>;
}

export interface ComparedRow extends Omit<ComparisonRow, 'entrant'> {
  readonly contender: Contender;
  /** Worded as in lenses and on the command line. */
  readonly texts: { readonly verdict: string; readonly energy?: string };
}

export interface Compared extends Omit<Comparison, 'rows'> {
  readonly rows: readonly ComparedRow[];
  /** The designs that are no longer in their files, and have no row. */
  readonly missing: readonly ModuleTarget[];
  readonly texts: { readonly stimulus?: string; readonly model: string };
  readonly csv: string;
  /** As `mulscope/lineupState` gave it when the run began. */
  readonly state: string;
}

export interface CompareRequests {
  /** The outermost designs in these files and folders, or the multipliers of the workspace. */
  'mulscope/candidates': {
    params: { readonly within?: readonly string[] };
    result: readonly Candidate[];
  };
  'mulscope/compare': {
    params: Lineup & PowerSettings & { readonly workDoneToken?: string };
    result: Compared | PowerFailure;
  };
  /** Changes whenever one of the designs or the library does. */
  'mulscope/lineupState': { params: Lineup; result: string };
}
