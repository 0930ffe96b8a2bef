import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import * as l10n from '@vscode/l10n';
import {
  MarkupKind,
  MessageType,
  ShowDocumentRequest,
  ShowMessageNotification,
  ShowMessageRequest,
} from 'vscode-languageserver/node';
import { UsageError } from '../../common/usage-error';
import { failureOf } from '../../host/file-reader';
import { isWithin } from '../../workspace';
import { render, type Block } from '../markup';
import type { Session } from '../session';

/** More would not fit on a screen. */
const MOST_CHOICES = 30;
const LONGEST_STEM = 60;

export interface Choice<Value> {
  readonly title: string;
  readonly value: Value;
}

/** What a command has to say. */
export interface Outcome {
  /** One line, as some editors show no more. */
  readonly message: string;
  readonly isFailure?: boolean;
  /** Opened as a text file. */
  readonly report?: readonly Block[];
  /** For scripts. */
  readonly data?: object;
}

/** Talks to the user with the messages that any editor knows. */
export class Editor {
  private folder?: string;
  private reports = 0;

  constructor(
    private readonly session: Session,
    private readonly showsDocuments: boolean,
  ) {
    session.closed.addEventListener('abort', () => {
      if (this.folder) rmSync(this.folder, { recursive: true, force: true });
    });
  }

  /** From the workspace folder, where an editor's "go to file" starts. */
  shownPath(file: string): string {
    const folder = this.session.folders.find((each) => isWithin(file, each));
    return folder === undefined ? file : relative(folder, file);
  }

  tell(message: string, isFailure = false): Promise<void> {
    const type = isFailure ? MessageType.Error : MessageType.Info;
    return this.session.connection.sendNotification(ShowMessageNotification.type, {
      type,
      message,
    });
  }

  /** Undefined if the user backs out. Where the editor cannot ask, throws UsageError with the `advice`. */
  async ask<Value>(
    question: string,
    choices: readonly Choice<Value>[],
    advice: string,
  ): Promise<Value | undefined> {
    const shown = choices.slice(0, MOST_CHOICES);
    const message =
      shown.length < choices.length
        ? `${question} ${l10n.t('(the first {0} of {1})', shown.length, choices.length)}`
        : question;
    const actions = shown.map(({ title }) => ({ title }));
    const answer = await this.session.connection
      .sendRequest(ShowMessageRequest.type, { type: MessageType.Info, message, actions })
      .catch(() => {
        const titles = actions.map(({ title }) => title).join('; ');
        throw new UsageError(l10n.t('{0} The choices are: {1}', advice, titles));
      });
    return shown.find(({ title }) => title === answer?.title)?.value;
  }

  /** Gives the result of the command. The report's file is named after `subject`. */
  async present(subject: string, { message, isFailure, report, data }: Outcome): Promise<object> {
    const path = report && this.write(subject, report);
    const uri = path && this.session.uris.uriOf(path);
    const isUnseen = uri !== undefined && !(await this.open(uri));
    await this.tell(isUnseen ? l10n.t('{0} (see {1})', message, path ?? '') : message, isFailure);
    return { ...data, message, report: uri };
  }

  private async open(uri: string): Promise<boolean> {
    if (!this.showsDocuments) return false;
    const shown = await this.session.connection
      .sendRequest(ShowDocumentRequest.type, { uri, takeFocus: true })
      .catch(() => undefined);
    return shown?.success === true;
  }

  /** A new file each time: an editor that has the last one open would go on showing that. */
  private write(subject: string, report: readonly Block[]): string {
    this.session.closed.throwIfAborted();
    const stem = subject.replace(/[^\w-]+/g, '_').slice(-LONGEST_STEM);
    try {
      // The system may have cleared its temporary files since the last report.
      if (!this.folder || !existsSync(this.folder))
        this.folder = mkdtempSync(join(tmpdir(), 'mulscope-'));
      const path = join(this.folder, `${stem}-${++this.reports}.txt`);
      writeFileSync(path, `${render(report, MarkupKind.PlainText).value}\n`);
      return path;
    } catch (error) {
      throw new UsageError(
        l10n.t('Cannot write a report in {0}: {1}.', tmpdir(), failureOf(error)),
      );
    }
  }
}
