import {
  Emitter,
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver/node';
import { UsageError } from '../common/usage-error';
import type { ModuleTarget } from '../protocol';
import type { DesignId, Workspace } from '../workspace';
import { Multipliers } from './multipliers';
import { Uris } from './uris';

export function field(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
}

/** What the features share while an editor is connected. */
export class Session {
  readonly uris: Uris;
  /** The editor's version of each open file, by path. */
  readonly openFiles = new Map<string, number>();
  /** The paths of the open files that look like cell libraries. */
  readonly openLibraries = new Set<string>();
  /** The workspace folders on disk. */
  folders: readonly string[] = [];
  readonly foldersChanged = new Emitter<void>();
  readonly multipliers: Multipliers;
  /** The `mulscope` section of the editor's settings. */
  settings: unknown;
  /** Ends once the editor has answered the latest question for its settings. */
  configured: Promise<unknown> = Promise.resolve();
  /** An answer may have changed: the sources did, or a check that the user asked for ended. */
  readonly changed = new Emitter<void>();
  /** Background work has new results. */
  readonly analysed = new Emitter<void>();
  private readonly lifetime = new AbortController();
  readonly closed = this.lifetime.signal;
  private lastWarning?: string;

  constructor(
    readonly connection: Connection,
    readonly workspace: Workspace,
    readonly client: ClientCapabilities,
  ) {
    this.uris = new Uris(workspace.sources);
    this.multipliers = new Multipliers(workspace);
  }

  /** A setting such as `inlayHints.enabled`. Each switch is on unless it is set to false. */
  isOn(name: string): boolean {
    return name.split('.').reduce(field, this.settings) !== false;
  }

  designOf({ uri, module, bench }: ModuleTarget): DesignId {
    const design = { file: this.uris.pathOf(uri), module };
    return bench ? { ...design, bench: { ...this.designOf(bench), path: bench.path } } : design;
  }

  exists({ file, module }: DesignId): boolean {
    return this.workspace.modulesIn(file).some((each) => each.module === module);
  }

  /** For work that no request waits on: its failure is reported, and the server goes on. */
  inBackground(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.report(error));
  }

  report(error: unknown): void {
    if (this.closed.aborted) return;
    if (!(error instanceof UsageError)) {
      this.connection.console.error((error instanceof Error && error.stack) || String(error));
    } else if (error.message !== this.lastWarning) {
      this.lastWarning = error.message;
      const warning = { type: MessageType.Warning, message: error.message } as const;
      this.inBackground(this.connection.sendNotification(ShowMessageNotification.type, warning));
    }
  }

  close(): Promise<void> {
    this.lifetime.abort();
    return this.workspace.dispose();
  }
}
