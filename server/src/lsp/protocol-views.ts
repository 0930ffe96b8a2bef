import type { DesignView, NetMatch, ReportFormat } from '../workspace/views/results';
import type { ModuleTarget } from './protocol';

export type {
  DesignView,
  NetMatch,
  OutputBit,
  OutputPort,
  ReportFormat,
  ShownPath,
  ShownStep,
} from '../workspace/views/results';

export interface ViewsRequests {
  /** With the path to `net`, or else the critical path. */
  'mulscope/view': { params: ModuleTarget & { readonly net?: string }; result: DesignView };
  'mulscope/findNets': {
    params: ModuleTarget & { readonly query: string };
    result: readonly NetMatch[];
  };
  'mulscope/reportDocument': {
    params: ModuleTarget & { readonly format: ReportFormat };
    result: string;
  };
}
