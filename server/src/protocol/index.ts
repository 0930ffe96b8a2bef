// The custom requests, as types alone: the only part of the server that the client imports.
import type { CheckResult, DesignReport, SpecInfo, VectorResult } from '../workspace/results';
import type { CompareRequests } from './compare';
import type { GeneratorRequests } from './generator';
import type { LibraryRequests } from './library';
import type { NavigationRequests } from './navigation';
import type { PowerRequests } from './power';
import type { SimulationRequests } from './simulation';
import type { TimingRequests } from './timing';
import type { ViewsRequests } from './views';

export type * from './compare';
export type * from './generator';
export type * from './library';
export type * from './navigation';
export type * from './power';
export type * from './simulation';
export type * from './timing';
export type * from './views';
export type { Place } from '../common/place';
export type * from '../workspace/results';

/** Also the argument of the commands that lenses run. In results, a Place's `file` is a URI. */
export interface ModuleTarget {
  readonly uri: string;
  readonly module: string;
  /** The module has the parameters of the instance at `path` in this testbench. */
  readonly bench?: {
    readonly uri: string;
    readonly module: string;
    readonly path: readonly string[];
  };
}

/** What a command can work on. */
export type Wanted = 'any' | 'multiplier';

export interface ModulesRequest {
  readonly uri: string;
  /** With this, the answer is only those that such a command may mean. */
  readonly wanted?: Wanted;
  /** Of the cursor, counted from 1. */
  readonly line?: number;
}

export interface ModuleEntry extends ModuleTarget {
  /** Of its name, counted from 1. */
  readonly line: number;
  /** Those that its `bench` gives it, such as `#(W = 8)`. */
  readonly parameters?: string;
  /** Why this design of a testbench cannot be used. */
  readonly problem?: string;
  /** Present on a multiplier, unless `wanted` was answered without inferring it. */
  readonly spec?: SpecInfo;
}

export interface CheckRequest extends ModuleTarget {
  readonly method: 'auto' | 'exhaustive' | 'random';
  readonly vectors?: number;
  /** Progress arrives as `$/progress` work-done reports under this token. */
  readonly workDoneToken?: string;
}

export interface CheckAnswer extends CheckResult {
  /** A sentence for each error bound that the design breaks. */
  readonly brokenBounds: readonly string[];
}

export interface SimulateRequest extends ModuleTarget {
  readonly vectors: readonly Readonly<Record<string, string>>[];
}

/** A request that cannot be met fails with RequestFailed and a message for the user. */
export interface Requests
  extends
    CompareRequests,
    GeneratorRequests,
    LibraryRequests,
    ViewsRequests,
    SimulationRequests,
    NavigationRequests,
    TimingRequests,
    PowerRequests {
  /** The designs that the file's testbenches test, its modules, then the multipliers in other files that are built from those. */
  'mulscope/modules': { params: ModulesRequest; result: readonly ModuleEntry[] };
  /** The module and those inside it get what a multiplier gets, until its file is closed. */
  'mulscope/analyze': { params: ModuleTarget; result: null };
  'mulscope/report': { params: ModuleTarget; result: DesignReport };
  'mulscope/check': { params: CheckRequest; result: CheckAnswer };
  'mulscope/simulate': { params: SimulateRequest; result: readonly VectorResult[] };
}

export interface Notifications {
  /** The sources changed and were analysed again: open views should ask afresh. */
  'mulscope/analysed': { readonly revision: number };
}

export interface InitializationOptions {
  /** The path of the translations for VS Code's display language, where there are any. */
  readonly l10nBundle?: string;
  /** The client runs the commands that lenses and code actions name, so the server does not offer them. */
  readonly hasCommands?: boolean;
  /** The client answers `window/showDocument`, though it does not announce that. */
  readonly showsDocuments?: boolean;
}
