import type { Place } from '../../common/place';
import type { Units } from '../../common/units';

export type SymbolKind =
  'module' | 'port' | 'net' | 'parameter' | 'type' | 'function' | 'instance' | 'block' | 'macro';

export interface NamedPlace {
  readonly name: string;
  readonly kind: SymbolKind;
  /** Of the name. */
  readonly place: Place;
}

export interface NameInBrief {
  readonly name: string;
  /** Such as `input [7:0]`. */
  readonly detail: string;
}

export interface OutlineEntry extends NamedPlace {
  readonly detail?: string;
  readonly whole: Place;
  readonly children: readonly OutlineEntry[];
}

export interface Suggestion {
  readonly kind: 'module' | 'port' | 'parameter';
  readonly name: string;
  readonly detail: string;
  /** What it replaces, and what that is matched against. */
  readonly place: Place;
  readonly filter: string;
  /** In the snippet syntax of TextMate, and for editors that lack it. */
  readonly snippet: string;
  readonly text: string;
}

export interface Suggestions {
  readonly items: readonly Suggestion[];
  /** Typing on may bring others. */
  readonly isIncomplete: boolean;
}

/** The top module, an instance, or the instances of one generate loop or array. */
export interface HierarchyNode {
  readonly name: string;
  readonly module: string;
  readonly place: Place;
  /** Absent where some of the logic is missing, as the share is where any of the design's is. */
  readonly transistors?: number;
  /** In the library's own measure, which `share` is of. Absent as `transistors` is. */
  readonly cost?: number;
  readonly units: Units;
  readonly estimated: boolean;
  readonly share?: number;
  readonly shareEstimated: boolean;
  readonly hasChildren: boolean;
  /** How many instances a group holds. */
  readonly count?: number;
}
