import { defaultLimits } from '../../server/src/common/limits';
import { loadParser } from '../support/parser';

export const parser = await loadParser();

export function parse(text, { path = '/p/t.sv', files = {}, limits = {}, ...rest } = {}) {
  const context = {
    macros: rest.macros ?? new Map(),
    limits: { ...defaultLimits, ...limits },
    include: (name) => (name in files ? { path: name, text: files[name] } : undefined),
    findMacro: rest.findMacro ?? (() => undefined),
  };
  return parser.parse({ path, text }, context, rest.previous);
}

/** Each diagnostic as `«marked text» message`. */
export function faultsOf(text, options = {}) {
  return parse(text, options).diagnostics.map(({ where, message }) => {
    const marked = (options.files?.[where.file] ?? text).slice(where.start, where.end);
    return `«${marked}» ${message.replace('Syntax error: ', '')}`;
  });
}

/** The first module of a text that must have no fault. */
export function moduleOf(text, options?) {
  const faults = faultsOf(text, options);
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return parse(text, options).modules[0].ast;
}

export const itemsOf = (body, options?) => moduleOf(`module m; ${body} endmodule`, options).items;
export const valueOf = (expression) => itemsOf(`assign y = ${expression};`)[0].value;

const list = (nodes, separator = ', ') => nodes.map(show).join(separator);
const dimensions = (all) =>
  all.map(({ left, right }) => `[${list(right ? [left, right] : [left], ':')}]`).join('');
const spaced = (...parts) => parts.filter(Boolean).join(' ');
const declared = (node) =>
  spaced(
    show(node.type),
    show(node.name) + dimensions(node.unpacked),
    node.value && `= ${show(node.value)}`,
  );
const connections = (all) =>
  all.map(({ name, value }) => (name ? `.${name.name}(${show(value)})` : show(value))).join(', ');
const choice = ({ arms, otherwise }) =>
  spaced(
    ...arms.map((arm) => `if ${show(arm.condition)} ${show(arm.body)}`),
    otherwise && `else ${show(otherwise)}`,
  );
const cases = ({ variant = 'case', selector, arms }) =>
  `${variant} ${show(selector)} {${arms.map((arm) => `${list(arm.labels)}: ${show(arm.body)}`).join('; ')}}`;

const printers = {
  name: (n) => n.name,
  number: (n) => String(n.value),
  unsupported: (n) => `<${n.what}>`,
  member: (n) => `${show(n.base)}.${n.name}`,
  index: (n) => `${show(n.base)}[${show(n.index)}]`,
  range: (n) => `${show(n.base)}[${show(n.left)}${n.mode}${show(n.right)}]`,
  unary: (n) => `(${n.operator}${show(n.operand)})`,
  binary: (n) => `(${show(n.left)} ${n.operator} ${show(n.right)})`,
  conditional: (n) => `(${show(n.condition)} ? ${show(n.whenTrue)} : ${show(n.whenFalse)})`,
  concat: (n) => `{${list(n.parts)}}`,
  replicate: (n) => `{${show(n.count)}{${list(n.parts)}}}`,
  pattern: (n) => `'{${list(n.parts)}}`,
  call: (n) => `${n.name}(${list(n.args)})`,
  cast: (n) => `${show(n.to)}'(${show(n.operand)})`,
  type: (n) =>
    spaced(
      n.base !== 'implicit' && (n.base.kind ? show(n.base) : n.base),
      n.signed !== undefined && (n.signed ? 'signed' : 'unsigned'),
      dimensions(n.packed),
      n.members && `enum{${connections(n.members)}}`,
    ),
  declaration: (n) => spaced(n.direction, n.netType, declared(n)),
  parameter: (n) => spaced(n.local ? 'localparam' : 'parameter', declared(n)),
  typedef: (n) => `typedef ${declared(n)}`,
  assign: (n) => `assign ${show(n.target)} = ${show(n.value)}`,
  defparam: (n) => `defparam ${show(n.target)} = ${show(n.value)}`,
  assignment: (n) => `${show(n.target)} ${n.nonBlocking ? '<=' : '='} ${show(n.value)}`,
  gate: (n) =>
    `${spaced(n.gate.name, show(n.name))}${dimensions(n.dimensions)}(${list(n.terminals)})`,
  instance: (n) =>
    spaced(
      n.module.name,
      n.parameters.length > 0 && `#(${connections(n.parameters)})`,
      show(n.name),
    ) + `${dimensions(n.dimensions)}(${connections(n.connections)})${n.wildcard ? '*' : ''}`,
  process: (n) =>
    `${n.keyword} @(${n.events.map((e) => spaced(e.edge, show(e.signal))).join(', ')}) ${show(n.body)}`,
  subroutine: (n) =>
    `${n.name.name}(${list(n.locals)})${n.returns ? `: ${show(n.returns)}` : ''} {${list(n.body, '; ')}}`,
  block: (n) => `${show(n.name)}{${list([...n.locals, ...n.body], '; ')}}`,
  if: choice,
  case: cases,
  loop: (n) =>
    `for (${list([...n.locals, ...n.start])}; ${show(n.condition)}; ${list(n.step)}) ${show(n.body)}`,
  repeat: (n) => `repeat ${show(n.count)} ${show(n.body)}`,
  return: (n) => spaced('return', show(n.value)),
  disable: (n) => `disable ${n.name}`,
  'generate-block': (n) => `${show(n.name)}{${list(n.items, '; ')}}`,
  'generate-if': choice,
  'generate-case': cases,
  'generate-for': (n) =>
    `for (${n.variable.name} = ${list([n.start, n.condition, n.step], '; ')}) ${show(n.body)}`,
  table: (n) => n.rows.map(({ inputs, output }) => `${inputs}:${output}`).join(' '),
};

/** A tree as one line of near-Verilog, with every operator in parentheses. */
export function show(node) {
  if (Array.isArray(node)) return list(node, '; ');
  return node === undefined ? '' : (printers[node.kind]?.(node) ?? node.kind);
}
