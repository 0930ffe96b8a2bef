import { flatten } from '../netlist/flatten';
import { Designs } from '../project/designs';
import type { DesignId } from '../project/results';
import type { KnownResult } from '../proof/check-claim';
import { documentOf } from './document';
import { writers } from './formats';
import { findNets } from './nets';
import type { DesignView, NetMatch, ReportFormat } from './results';
import { viewOf } from './view';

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

  findNets(design: DesignId, query: string): NetMatch[] {
    return findNets(flatten(this.designs.elaborate(design)), query.trim());
  }

  /** The whole report as the text of a file, with the verdict if one is known. */
  document(design: DesignId, format: ReportFormat, fileName: (path: string) => string): string {
    const check = this.knownResult(design);
    return writers[format](documentOf(this.view(design), check, fileName));
  }
}
