import type { Macro } from '../parsed';
import { Lexer } from './lexer';
import { Kind } from './vocabulary';

export const MACRO_NAME = /[ \t]*([a-zA-Z_][\w$]*)/y;

const BODY_PART =
  /\\(?:\r\n?|\n)|`\\`"|`"|"(?:\\\r\n|\\[^]|[^"\\\r\n]){0,4096}"|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|[^\r\n\\`"/]+|[^\r\n]/y;
const SUBSTITUTED = /`\\`"|`"|``|"(?:\\[^]|[^"\\]){0,4096}"|'[sS]?[bodhBODH]|[\w$]+/g;

/** Reads what follows `` `define ``, to the end of its last continued line. */
export function readDefinition(lexer: Lexer): Macro | undefined {
  const name = lexer.match(MACRO_NAME)?.[1];
  const text = readLogicalLine(lexer);
  if (name === undefined) return undefined;
  if (!text.startsWith('(')) return { name, body: text.trim() };
  const rest = new Lexer(text, () => undefined);
  const parameters = readArguments(rest)
    ?.filter((parameter) => parameter !== '')
    .map((parameter) => {
      const equals = parameter.indexOf('=');
      if (equals < 0) return { name: parameter };
      return { name: parameter.slice(0, equals).trim(), fallback: parameter.slice(equals + 1) };
    });
  return parameters && { name, parameters, body: text.slice(rest.end).trim() };
}

function readLogicalLine(lexer: Lexer): string {
  let line = '';
  for (let part = lexer.match(BODY_PART); part; part = lexer.match(BODY_PART)) {
    const [text] = part;
    if (text.startsWith('//')) {
      if (text.endsWith('\\') && lexer.match(/\r\n?|\n/y)) line += '\n';
    } else if (text.startsWith('/*')) line += ' ';
    else line += /^\\[\r\n]/.test(text) ? '\n' : text;
  }
  return line;
}

/** Reads `(a, b)` as texts. Where there is no such list, the lexer stays where it was. */
export function readArguments(lexer: Lexer): string[] | undefined {
  const origin = lexer.end;
  if (!lexer.match(/\s*\(/y)) return undefined;
  const found = [''];
  let depth = 0;
  for (let previous = lexer.end; lexer.next() !== Kind.end; previous = lexer.end) {
    const text = lexer.text.slice(lexer.start, lexer.end);
    if (text === 'endmodule' && depth > 0) break;
    if (depth === 0 && text === ')') return found;
    if (depth === 0 && text === ',') found.push('');
    else if (lexer.kind !== Kind.comment) {
      if (['(', '[', '{', "'{"].includes(text)) depth++;
      else if ([')', ']', '}'].includes(text)) depth--;
      const last = found.length - 1;
      if (lexer.start > previous && found[last] !== '') found[last] += ' ';
      found[last] += text.startsWith('\\') ? `${text} ` : text;
    }
  }
  lexer.end = origin;
  return undefined;
}

/** The body in pieces with the arguments put in; undefined where their number is wrong. */
export function substitute(macro: Macro, actuals: readonly string[]): string[] | undefined {
  const parameters = macro.parameters ?? [];
  if (actuals.length > parameters.length && actuals.join() !== '') return undefined;
  const values = new Map([
    ['``', ''],
    ['`"', '"'],
    ['`\\`"', '\\"'],
  ]);
  for (const [index, { name, fallback }] of parameters.entries()) {
    const actual = actuals.at(index);
    if (actual === undefined && fallback === undefined) return undefined;
    values.set(name, actual === undefined || actual === '' ? (fallback?.trim() ?? '') : actual);
  }
  const pieces: string[] = [];
  let done = 0;
  for (const { 0: word, index } of macro.body.matchAll(SUBSTITUTED)) {
    pieces.push(macro.body.slice(done, index), values.get(word) ?? word);
    done = index + word.length;
  }
  return [...pieces, macro.body.slice(done)];
}
