import type { DesignView, NetMatch, PathChoice, ReportFormat } from '../workspace/results';
import type { ModuleTarget } from './index';

export interface ViewsRequests {
  /** With the chosen path. */
  'mulscope/view': { params: ModuleTarget & PathChoice; result: DesignView };
  'mulscope/findNets': {
    params: ModuleTarget & { readonly query: string };
    result: readonly NetMatch[];
  };
  'mulscope/reportDocument': {
    params: ModuleTarget & { readonly format: ReportFormat };
    result: string;
  };
}
