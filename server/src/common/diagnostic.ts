import * as l10n from '@vscode/l10n';
import { catalogue, type DiagnosticCode } from './catalogue';
import type { Severity } from './catalogue/entry';
import type { Place } from './place';

export interface Related<Where> {
  readonly message: string;
  readonly where: Where;
}

/** `Where` is a Span inside the engine, a SourceRange from the parser and a Place in results. */
export interface Diagnostic<Where = Place> {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  readonly where: Where;
  readonly related?: readonly Related<Where>[];
}

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

export type MessageValues<Code extends DiagnosticCode> = Record<
  Placeholders<(typeof catalogue)[Code]['message']>,
  string | number
>;

export function diagnose<Code extends DiagnosticCode, Where>(
  code: Code,
  where: Where,
  values: MessageValues<Code>,
  related?: readonly Related<Where>[],
): Diagnostic<Where> {
  const { severity, message } = catalogue[code];
  return { code, severity, message: l10n.t(message, values), where, related };
}

export function relocate<From, To>(
  diagnostic: Diagnostic<From>,
  convert: (where: From) => To,
): Diagnostic<To> {
  const related = diagnostic.related?.map(({ message, where }) => ({
    message,
    where: convert(where),
  }));
  return { ...diagnostic, where: convert(diagnostic.where), related };
}
