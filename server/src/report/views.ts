import { flatten } from '../netlist/flatten';
import { Designs } from '../project/designs';
import type { DesignId } from '../project/results';
import type { KnownResult } from '../proof/check-claim';
import { lazyReportOf } from './design-report';
import { documentOf, isNumeric, writtenRows } from './document';
import { writers } from './formats';
import { findNets } from './nets';
import type { DesignView, LazyReport, NetMatch, ReportFormat, WrittenReport } from './results';
import { viewOf } from './view';

const PATH_TABLES = ['Summary', 'Worst path of each stage', 'Critical path'];

/** Paths, endpoints and reports of a whole design. */
export class Views {
  constructor(
    private readonly designs: Designs,
    private readonly knownResult: KnownResult,
  ) {}

  /** With the path to `net`, or the worst of `stage`, or else the critical path. */
  view(design: DesignId, net?: string, stage?: number): DesignView {
    const { designs } = this;
    return viewOf(designs, designs.elaborate(design), { net, stage });
  }

  report(design: DesignId): LazyReport {
    return lazyReportOf(this.designs, this.designs.elaborate(design));
  }

  findNets(design: DesignId, query: string): NetMatch[] {
    return findNets(flatten(this.designs.elaborate(design)), query.trim());
  }

  /** The whole report as the text of a file, with the verdict if one is known. */
  document(design: DesignId, format: ReportFormat, fileName: (path: string) => string): string {
    const check = this.knownResult(design);
    return writers[format](documentOf(this.view(design), check, fileName));
  }

  /** The same, or only what is about the critical path, for the caller to lay out. */
  written(
    design: DesignId,
    part: 'path' | 'whole',
    fileName: (path: string) => string,
  ): WrittenReport {
    const { notes, tables } = documentOf(this.view(design), this.knownResult(design), fileName);
    return {
      notes,
      tables: tables
        .filter(({ title }) => part === 'whole' || PATH_TABLES.includes(title))
        .map((table) => ({
          title: table.title,
          rows: [table.columns, ...writtenRows(table, String)],
          wordColumns: [...table.columns.keys()].filter((column) => !isNumeric(table, column)),
        })),
    };
  }
}
