import {
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as LspDiagnostic,
} from 'vscode-languageserver/node';
import type { Diagnostic } from '../common/diagnostic';
import type { Session } from './session';
import { rangeOf } from './uris';

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Keeps the editor's diagnostics equal to a list, sending only the files that need it. */
export class Publisher {
  /** What the editor has for each URI that has any diagnostics. */
  private sent = new Map<string, string>();

  constructor(private readonly session: Session) {}

  show(diagnostics: readonly Diagnostic[]): void {
    const { connection, uris, openFiles } = this.session;
    const byUri = new Map(
      [...this.sent.keys()].map((uri) => [uri, new Map<string, LspDiagnostic>()]),
    );
    for (const diagnostic of diagnostics) {
      const uri = uris.uriOf(diagnostic.where.file);
      const converted = this.convert(diagnostic);
      // A shared module or header reports the same fault through each of its users.
      const distinct = byUri.get(uri) ?? new Map<string, LspDiagnostic>();
      byUri.set(uri, distinct.set(JSON.stringify(converted), converted));
    }
    const sent = new Map<string, string>();
    for (const [uri, distinct] of byUri) {
      const version = openFiles.get(uris.pathOf(uri));
      // The editor moves its marks with each edit, so a new version needs them afresh.
      const content = [version, ...distinct.keys()].join();
      if (distinct.size > 0) sent.set(uri, content);
      if (content !== this.sent.get(uri))
        this.session.inBackground(
          connection.sendDiagnostics({ uri, version, diagnostics: [...distinct.values()] }),
        );
    }
    this.sent = sent;
  }

  private convert({ code, severity, message, where, related }: Diagnostic): LspDiagnostic {
    const { client, uris } = this.session;
    const supported = client.textDocument?.publishDiagnostics;
    const converted: LspDiagnostic = {
      source: 'MulScope',
      code,
      severity: severities[severity],
      message,
      range: rangeOf(where),
    };
    if (
      code === 'unused-logic' &&
      supported?.tagSupport?.valueSet.includes(DiagnosticTag.Unnecessary)
    )
      converted.tags = [DiagnosticTag.Unnecessary];
    if (supported?.relatedInformation)
      converted.relatedInformation = related?.map((note) => ({
        message: note.message,
        location: { uri: uris.uriOf(note.where.file), range: rangeOf(note.where) },
      }));
    return converted;
  }
}
