// Writes Verilog names and text.
import { fixedKinds, words } from './tokens/vocabulary';

/** The reserved words that the parser lets pass for names. Other tools do not. */
const otherKeywords = words(`accept_on before bins binsof bool cell config constraint context
  coverpoint cross design dist endconfig eventually expect extends first_match forkjoin global
  ifnone ignore_bins illegal_bins implements implies incdir include instance interconnect intersect
  liblist library local matches modport new nexttime noshowcancelled null protected
  pulsestyle_ondetect pulsestyle_onevent pure rand randc randsequence reject_on s_always
  s_eventually s_nexttime s_until s_until_with showcancelled soft solve strong super sync_accept_on
  sync_reject_on tagged this throughout until until_with untyped use wait_order weak wildcard within
  wone wreal`);

export const IDENTIFIER = /^[A-Za-z_][\w$]*$/;

/** Whether it has the letters of a name that needs no escape. It may still be a keyword. */
export const isIdentifier = (name: string): boolean => IDENTIFIER.test(name);

export const escaped = (name: string): string => `\\${name} `;

/** The name as every tool reads it, in Verilog and in SystemVerilog. */
export function writtenName(name: string): string {
  return isIdentifier(name) && !fixedKinds.has(name) && !otherKeywords.has(name)
    ? name
    : escaped(name);
}

/** Text for a `$display` format, which must print it as it is. */
export function formatText(text: string): string {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) =>
    byte < 32 || byte > 126 || '"\\`'.includes(String.fromCharCode(byte))
      ? `\\${byte.toString(8).padStart(3, '0')}`
      : String.fromCharCode(byte),
  );
  return bytes.join('').replaceAll('%', '%%');
}

/** Before a declared name, and nothing for a single bit. */
export const range = (width: number): string => rangeText(width > 1 ? width : undefined);

export const indented = (lines: readonly string[]): string[] =>
  lines.map((line) => line && `  ${line}`);

export function literal(binary: string): string {
  return `${binary.length}'h${BigInt(`0b${binary}`).toString(16)}`;
}

export function rangeText(width: number | undefined, low = 0): string {
  return width === undefined ? '' : `[${low + width - 1}:${low}] `;
}

/** `ports` are whole declarations, such as `input wire [3:0] a`. */
export function moduleText(
  name: string,
  comments: readonly string[],
  ports: readonly string[],
  body: readonly string[],
): string {
  return [
    ...comments.map((line) => `// ${line}`.trimEnd()),
    `module ${name} (`,
    ports.map((port) => `    ${port}`).join(',\n'),
    ');',
    ...indented(body),
    'endmodule\n',
  ].join('\n');
}
