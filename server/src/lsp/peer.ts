import {
  Emitter,
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver/node';
import { UsageError } from '../common/usage-error';
import type { SourceSet } from '../workspace';
import { Uris } from './uris';

const WATCH = { everyMilliseconds: 1000, milliseconds: 5 };
/** Enough for all the files of a small workspace, any of which may have come to define a part. */
export const BEFORE_VERDICT_MS = 0.5;

export function field(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
}

/** What each of the server's two threads knows of the editor. */
export class Peer {
  readonly uris: Uris;
  /** The editor's version of each open file, by path. */
  readonly openFiles = new Map<string, number>();
  /** The file that was last opened or changed. */
  lastEdited?: string;
  /** The workspace folders on disk. */
  folders: readonly string[] = [];
  readonly foldersChanged = new Emitter<void>();
  /** The `mulscope` section of the editor's settings. */
  settings: unknown;
  /** Ends once the editor has answered the latest question for its settings. */
  configured: Promise<unknown> = Promise.resolve();
  /** An answer may have changed: the sources did, or a check that the user asked for ended. */
  readonly changed = new Emitter<void>();
  private readonly lifetime = new AbortController();
  readonly closed = this.lifetime.signal;
  private lastWarning?: string;

  constructor(
    readonly connection: Connection,
    readonly sources: SourceSet,
    readonly client: ClientCapabilities,
  ) {
    this.uris = new Uris(sources);
  }

  /** A setting such as `inlayHints.enabled`. Each switch is on unless it is set to false. */
  isOn(name: string): boolean {
    return name.split('.').reduce(field, this.settings) !== false;
  }

  /** Not every editor watches files, and none watches those outside its folders. The time is for files that no answer has used yet. */
  recheckDisk(milliseconds = 0): void {
    if (this.sources.recheckDisk(milliseconds)) this.changed.fire();
  }

  /** The same from time to time. */
  watchDisk(): void {
    const timer = setInterval(() => {
      if (this.openFiles.size > 0) this.recheckDisk(WATCH.milliseconds);
    }, WATCH.everyMilliseconds);
    this.closed.addEventListener('abort', () => clearInterval(timer));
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

  close(): void {
    this.lifetime.abort();
  }
}
