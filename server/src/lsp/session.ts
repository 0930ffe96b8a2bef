import { Emitter, type ClientCapabilities, type Connection } from 'vscode-languageserver/node';
import type { ModuleTarget } from '../protocol';
import type { DesignId, Workspace } from '../workspace';
import { Multipliers } from './multipliers';
import { Peer } from './peer';
import type { Interrupts } from './threads/signals';
import { Activity } from './threads/working';

/** What the features share on the analysis thread. */
export class Session extends Peer {
  /** The paths of the open files that look like cell libraries. */
  readonly openLibraries = new Set<string>();
  readonly multipliers: Multipliers;
  readonly activity: Activity;
  /** Where the user was last seen to look or type. */
  inView?: { readonly file: string; readonly line: number };
  /** Background work has new results. */
  readonly analysed = new Emitter<void>();

  constructor(
    connection: Connection,
    readonly workspace: Workspace,
    client: ClientCapabilities,
    readonly interrupts: Interrupts,
  ) {
    super(connection, workspace.sources, client);
    this.activity = new Activity(this, interrupts);
    this.multipliers = new Multipliers(workspace, interrupts, this.closed);
  }

  designOf({ uri, module, bench }: ModuleTarget): DesignId {
    const design = { file: this.uris.pathOf(uri), module };
    return bench ? { ...design, bench: { ...this.designOf(bench), path: bench.path } } : design;
  }

  exists({ file, module }: DesignId): boolean {
    return this.workspace.modulesIn(file).some((each) => each.module === module);
  }

  lookAt(file: string, line = this.inView?.file === file ? this.inView.line : 1): void {
    this.inView = { file, line };
  }

  /** Whether the module shows arrivals and path marks. */
  readonly showsFigures = (module: DesignId): boolean => this.workspace.scope.covers(module);

  /** From now on the module is treated as a multiplier is, and so is all that is inside it. */
  analyze(design: DesignId): void {
    const { scope } = this.workspace;
    const isNews = !scope.covers(design) || !scope.isCandidate(design);
    if (scope.ask(design) && isNews) this.changed.fire();
  }
}
