import { Tally, type VectorOutcome } from '../workspace';
import type { OpenDesign } from './design';
import { diagnosticsJson, vectorsJson } from './json';
import { JsonWriter, printable, printBlocks, written } from './output';
import { diagnosticLines } from './text/diagnostics';
import { labelled } from './text/table';
import { vectorEntries, VectorTable } from './text/vectors';

/** A shorter file prints nothing unless all of it can be read. */
const BATCH_ROWS = 5000;

/** Prints what `simulate` finds while it runs, and keeps no more than a batch of it. */
export class OutcomePrinter {
  readonly tally = new Tally();
  private batch: VectorOutcome[] = [];
  private table?: VectorTable;
  private readonly spec?: string;
  private readonly json?: JsonWriter;

  constructor(
    private readonly open: OpenDesign,
    private readonly options: { readonly json?: boolean; readonly testbench?: string },
    private readonly isListed: boolean,
  ) {
    const { workspace, design } = open;
    this.spec = workspace.spec(design)?.text;
    if (options.json)
      this.json = new JsonWriter({ top: design.module, spec: this.spec }, 'vectors');
  }

  async add(outcome: VectorOutcome): Promise<void> {
    this.tally.add(outcome);
    if (this.batch.push(outcome) >= BATCH_ROWS) await this.flush();
  }

  async end(): Promise<void> {
    const { design, diagnostics } = this.open;
    await this.flush();
    if (this.json) return this.json.end({ diagnostics: diagnosticsJson(diagnostics) });
    const { testbench } = this.options;
    const heading: [string, string][] = [['Design', design.module]];
    if (this.spec !== undefined) heading.push(['Spec', this.spec]);
    if (testbench !== undefined && this.tally.vectors > 0) heading.push(['Testbench', testbench]);
    if (this.table) await written('\n');
    printBlocks([
      diagnosticLines(diagnostics),
      labelled([...heading, ...vectorEntries(this.tally)]),
    ]);
  }

  private async flush(): Promise<void> {
    const { batch } = this;
    this.batch = [];
    if (batch.length === 0) return;
    if (this.json) return this.json.add(vectorsJson(batch));
    if (!this.isListed) return;
    this.table ??= new VectorTable(batch);
    await written(printable(`${this.table.lines(batch).join('\n')}\n`));
  }
}
