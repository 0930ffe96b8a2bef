import type { DesignView, NetMatch, PathChoice, ReportFormat } from '../report/results';
import type { ModuleTarget } from './protocol';

export type {
  DesignView,
  GateSymbol,
  NetMatch,
  OutputBit,
  OutputPort,
  PathChoice,
  ReportFormat,
  ShownPath,
  ShownStep,
} from '../report/results';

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
