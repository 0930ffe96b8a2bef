// From a change to the netlist to the edits of the text that might bring it about.
import type { Span } from '../common/place';
import { FIRST_WIRE, netOf, type ElaboratedModule } from '../elaborate/module';
import { bitName } from '../elaborate/shape';
import { UNKNOWN } from '../netlist/circuit';
import type { SpanEdit } from '../project/edits';
import type { Expression, Gate } from '../syntax/ast';
import { clauseAt, contains, nameIn, termsOf } from '../syntax/clauses';
import { writtenName } from '../syntax/print';
import type { Change, Repair } from './evidence/model';

export type Rewrite = readonly SpanEdit[];
type ChangeOf<Kind extends Change['kind']> = Extract<Change, { kind: Kind }>;
export type TextOf = (span: Span) => string;

const token = (at: number): Span => ({ first: at, last: at });
const leafOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

const OPERATORS = ['&', '|', '^'];
const gateNames = {
  '&': ['and', 'nand'],
  '|': ['or', 'nor'],
  '^': ['xor', 'xnor'],
  buffer: ['buf', 'not'],
};

function otherGate({ gate }: Gate, change: Change): Rewrite[] {
  const pair = Object.values(gateNames).find((names) => names.includes(gate.name));
  if (!pair) return [];
  const polarity = pair.indexOf(gate.name);
  const text =
    change.kind === 'operator'
      ? gateNames[change.to][polarity ^ Number(change.inverts)]
      : pair[polarity ^ 1];
  return [[{ span: gate, text }]];
}

function otherOperator(
  terms: readonly Expression[],
  { from, to, inverts }: ChangeOf<'operator'>,
): Rewrite[] {
  return terms.flatMap((term) => {
    if (term.kind !== 'binary' || !term.operator.endsWith(from)) return [];
    const isInverted = inverts !== term.operator.startsWith('~');
    if (isInverted && to !== '^') return [];
    return [[{ span: token(term.at), text: isInverted ? '~^' : to }]];
  });
}

function isInversion(term: Expression): boolean {
  return term.kind === 'unary' && (term.operator === '~' || term.operator === '!');
}

function inverted(term: Expression): Rewrite {
  if (isInversion(term)) return [{ span: token(term.first), text: '' }];
  if (term.kind === 'binary' && term.operator === '~^')
    return [{ span: token(term.at), text: '^' }];
  const needsBrackets =
    term.kind === 'binary' || term.kind === 'conditional' || term.kind === 'unary';
  return [needsBrackets ? { span: term, before: '~(', after: ')' } : { span: term, before: '~' }];
}

/** Puts the inversion before brackets that are there already, where there are some. */
function invertedResult(terms: readonly Expression[], textOf: TextOf): Rewrite[] {
  const operators = terms.filter(
    (term) => isInversion(term) || term.kind === 'binary' || term.kind === 'conditional',
  );
  return operators.flatMap((term) => {
    const around = { first: term.first - 1, last: term.last + 1 };
    const isBracketed = textOf(token(around.first)) === '(' && textOf(token(around.last)) === ')';
    const short = isBracketed && !isInversion(term) ? [[{ span: around, before: '~' }]] : [];
    return [...short, inverted(term)];
  });
}

function shiftedIndex(index: Expression, by: number): SpanEdit {
  const signed = (value: number): string =>
    value === 0 ? '' : value > 0 ? `+${value}` : `${value}`;
  if (index.kind === 'number') return { span: index, text: String(Number(index.value) + by) };
  if (
    index.kind === 'binary' &&
    ['+', '-'].includes(index.operator) &&
    index.right.kind === 'number'
  ) {
    const offset = Number(index.right.value) * (index.operator === '+' ? 1 : -1);
    return { span: { first: index.at, last: index.last }, text: signed(offset + by) };
  }
  return { span: index, after: signed(by) };
}

function shifted(term: Expression, by: number): Rewrite[] {
  if (term.kind === 'index') return [[shiftedIndex(term.index, by)]];
  if (term.kind !== 'range') return [];
  return [
    (term.mode === ':' ? [term.left, term.right] : [term.left]).map((end) => shiftedIndex(end, by)),
  ];
}

function readersOf(
  module: ElaboratedModule,
  terms: readonly Expression[],
  signal: number,
): Expression[] {
  const net = netOf(module, signal);
  // An index past the end of a net reads x.
  if (signal === UNKNOWN) return terms.filter(({ kind }) => kind === 'index' || kind === 'number');
  if (!net) return terms.filter(({ kind }) => signal < FIRST_WIRE && kind === 'number');
  return terms.filter((term) => [net.name, leafOf(net.name)].includes(nameIn(term)?.name ?? ''));
}

function rewired(
  module: ElaboratedModule,
  term: Expression,
  { from, to, isOneBit }: ChangeOf<'rewire'>,
): Rewrite[] {
  const [old, net] = [netOf(module, from), netOf(module, to)];
  if (!net) return [[{ span: term, text: `1'b${to}` }]];
  const name = writtenName(leafOf(net.name));
  const whole = isOneBit
    ? [[{ span: term, text: bitName({ ...net, name }, to - net.firstBit) }]]
    : [];
  if (net === old) {
    const bounds = net.shape.dimensions.at(-1);
    return [
      ...shifted(term, bounds && bounds.left < bounds.right ? from - to : to - from),
      ...whole,
    ];
  }
  const span = nameIn(term);
  const renamed =
    span && old?.shape.dimensions.length === net.shape.dimensions.length
      ? [[{ span, text: name }]]
      : [];
  return [...renamed, ...whole];
}

function exchanged(one: Expression, other: Expression, textOf: TextOf): Rewrite {
  return [
    { span: one, text: textOf(other) },
    { span: other, text: textOf(one) },
  ];
}

/** For slips that are no small change to the netlist: they alter a width, or how gates are grouped. */
export function blindRewrites({ ast }: ElaboratedModule, span: Span, textOf: TextOf): Rewrite[] {
  const clause = clauseAt(ast, span.last);
  if (!clause) return [];
  const terms = termsOf(clause.values);
  const siblings = clause.owner.kind === 'instance' ? clause.owner.connections : [];
  const [own] = clause.values;
  return [
    ...terms.flatMap((term) => [-1, 1].flatMap((by) => shifted(term, by))),
    ...siblings.flatMap(({ value }) =>
      value && value !== own ? [exchanged(own, value, textOf)] : [],
    ),
    ...terms.flatMap((term) =>
      term.kind === 'binary' && OPERATORS.includes(term.operator)
        ? OPERATORS.filter((text) => text !== term.operator).map((text) => [
            { span: token(term.at), text },
          ])
        : [],
    ),
  ];
}

/** Likeliest first. They are guesses: one text may stand for many gates, and each must be checked. */
export function rewritesFor(module: ElaboratedModule, repair: Repair, textOf: TextOf): Rewrite[] {
  const { change } = repair;
  if (change.kind === 'swap') {
    const [one, other] = change.tokens.map((at) => clauseAt(module.ast, at)?.values[0]);
    return one && other ? [exchanged(one, other, textOf)] : [];
  }
  const clause = clauseAt(module.ast, repair.last);
  if (!clause) return [];
  const { owner } = clause;
  const all = termsOf(clause.values);
  const terms =
    repair.isWiring || owner.kind === 'gate' ? all : all.filter((term) => contains(repair, term));
  const gates = owner.kind === 'gate' ? otherGate(owner, change) : [];
  switch (change.kind) {
    case 'operator':
      return [...gates, ...otherOperator(terms, change)];
    case 'invert-result':
      return [...gates, ...invertedResult(terms, textOf)];
    case 'invert-pin':
      return readersOf(module, terms, change.signal).map((term) =>
        inverted(
          all.find(
            (outer) => outer.kind === 'unary' && outer.operand === term && isInversion(outer),
          ) ?? term,
        ),
      );
    case 'rewire':
      return readersOf(module, terms, change.from).flatMap((term) => rewired(module, term, change));
  }
}
