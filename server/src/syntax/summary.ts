import type { FileSummary } from './parsed';
import { Lexer } from './tokens/lexer';
import { MACRO_NAME } from './tokens/macros';
import { Kind, NAME, spellings, systemVerilogKeywords } from './tokens/vocabulary';

const mayBeName = spellings.map((word) => word === NAME || systemVerilogKeywords.has(word));
const opensModule = spellings.map((word) => ['module', 'macromodule', 'primitive'].includes(word));
/** After a module's name comes its instance's name, its parameters, or a UDP's terminals. */
const followsModule = spellings.map(
  (word, kind) => mayBeName[kind] || ['#', '(', '`'].includes(word),
);
const ALIAS = /[ \t]+([a-zA-Z_][\w$]*)(?=[ \t]*(?:[\r\n/]|$))/y;
const COLON = spellings.indexOf(':');
const DOT = spellings.indexOf('.');

/** Looks at every branch of every `` `ifdef ``, and into macro bodies. */
export function summarise(text: string): FileSummary {
  const modules = new Set<string>();
  const macros = new Set<string>();
  const instantiated = new Set<string>();
  const includes = new Set<string>();
  const lexer = new Lexer(text, () => undefined);
  let previous: number = Kind.end;
  let candidate: string | undefined;
  let mayBeLabel = false;
  let awaitsName = false;
  for (let kind = lexer.next(); kind !== Kind.end; kind = lexer.next()) {
    if (kind === Kind.comment) continue;
    const { value } = lexer;
    const isInstanceName = candidate !== undefined && !mayBeLabel;
    if (candidate !== undefined && followsModule[kind]) instantiated.add(candidate);
    candidate = undefined;
    if (kind === Kind.directive) {
      const name = /^`(define|ifn?def|elsif|undef)$/.test(value)
        ? lexer.match(MACRO_NAME)?.[1]
        : undefined;
      if (name !== undefined && value === '`define') {
        macros.add(name);
        // The macro may stand for a module's name.
        const alias = lexer.match(ALIAS)?.[1];
        if (alias !== undefined) instantiated.add(alias);
      }
      const file = value === '`include' ? lexer.match(/\s*["<]([^"<>\r\n]+)[">]/y)?.[1] : undefined;
      if (file !== undefined) includes.add(file);
    } else if (awaitsName && mayBeName[kind]) {
      modules.add(value);
      awaitsName = value === 'static';
    } else if (opensModule[kind]) awaitsName = true;
    else if (
      mayBeName[kind] &&
      previous !== DOT &&
      !(isInstanceName && lexer.text[lexer.end] === '(')
    ) {
      candidate = value;
      mayBeLabel = previous === COLON;
    }
    previous = kind;
  }
  return {
    modules: copies(modules),
    macros: copies(macros),
    instantiated: copies(instantiated),
    includes: copies(includes),
  };
}

/** A slice keeps its whole text alive, and summaries outlive the texts of thousands of files. */
function copies(names: ReadonlySet<string>): string[] {
  return structuredClone([...names]);
}
