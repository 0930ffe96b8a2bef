import type { HierarchyNode } from '../workspace/results';
import type { ModuleTarget } from './index';

export interface HierarchyTop {
  readonly design: ModuleTarget;
  readonly node: HierarchyNode;
}

export interface HierarchyBranch {
  readonly design: ModuleTarget;
  /** Instance names from the top down. */
  readonly path: readonly string[];
  /** Asks for the members of this group of that instance. */
  readonly group?: string;
}

export interface NavigationRequests {
  /** The design that a file belongs to; `shown` wins a tie. */
  'mulscope/hierarchyTop': {
    params: { readonly uri: string; readonly shown?: ModuleTarget };
    result: HierarchyTop | null;
  };
  'mulscope/hierarchyBelow': { params: HierarchyBranch; result: readonly HierarchyNode[] };
}
