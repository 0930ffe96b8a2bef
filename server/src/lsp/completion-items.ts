import { CompletionItemKind, type ClientCapabilities } from 'vscode-languageserver/node';
import { knownKind } from './kinds';

const kinds = {
  keyword: CompletionItemKind.Keyword,
  module: CompletionItemKind.Module,
  port: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Constant,
};

export function kindFor(
  { textDocument }: ClientCapabilities,
  kind: keyof typeof kinds,
): CompletionItemKind {
  const announced = textDocument?.completion?.completionItemKind;
  return knownKind<CompletionItemKind>(kinds[kind], CompletionItemKind.Value, announced);
}

export const inOrder = (index: number): string => String(index).padStart(6, '0');
