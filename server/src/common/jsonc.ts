import {
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';

export interface ParsedJson {
  readonly root?: Node;
  /** Null where it nests too deeply for the parser. */
  readonly value: unknown;
  /** Later syntax errors are mostly echoes of the first. */
  readonly error?: { readonly offset: number; readonly length: number; readonly cause: string };
}

/** `CommaExpected` becomes `comma expected`. */
function inWords({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase();
}

/** Comments and trailing commas are allowed. */
export function parseJson(text: string): ParsedJson {
  const errors: ParseError[] = [];
  const firstError = (): ParsedJson['error'] =>
    errors.map((error) => ({ ...error, cause: inWords(error) })).at(0);
  try {
    const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    return { root, value: root ? getNodeValue(root) : {}, error: firstError() };
  } catch (error) {
    if (error instanceof RangeError) return { value: null, error: firstError() };
    throw error;
  }
}
