// Cheaper forms of expressions, and gates that a constant makes simpler.
import * as l10n from '@vscode/l10n';
import { Op } from '../../cells/patterns';
import { diagnose } from '../../common/diagnostic';
import type { Span } from '../../common/place';
import type { Checkpoint } from '../../common/time-slice';
import { quoted } from '../../faults/fixes';
import { allOnes } from '../../logic/truth-tables';
import { applyEdits, type TextEdit } from '../../project/edits';
import type { Expression, Gate } from '../../syntax/ast';
import { termsOf, type Clause } from '../../syntax/clauses';
import { cheapestForm, MOST_INPUTS } from './forms';
import type { ModuleText } from './module-text';
import type { Alternatives, Proposal } from './proposal';
import { constantOf, Cut, isBitwise } from './terms';

const DEEPEST_CUT = 10;
const MOST_TOKENS = 400;
const MOST_ALTERNATIVES = 3;

function proposal(
  code: 'cheaper-form' | 'constant-input',
  span: Span,
  edits: readonly TextEdit[],
  text: string,
): Proposal {
  const form = quoted(text);
  return {
    code,
    spans: [span],
    edits,
    title: l10n.t("Change to '{0}'", form),
    diagnose: (where, gain) => diagnose(code, where, { form, gain }),
  };
}

async function cheaperText(
  { module: { library } }: ModuleText,
  cut: Cut,
  checkpoint: Checkpoint,
): Promise<{ text: string; isJoin: boolean } | undefined> {
  const { table, variables } = cut;
  if (table === 0) return { text: "1'b0", isJoin: false };
  if (table === Number(allOnes(variables.length))) {
    const ones = cut.leaves.find((leaf) => leaf.kind === 'number' && leaf.width > 1);
    const width = ones?.kind === 'number' && ones.sizing === 'sized' ? ones.width : 1;
    return { text: width > 1 ? `{${width}{1'b1}}` : "1'b1", isJoin: false };
  }
  const wanted = { table, variables: variables.length, below: cut.steps(library) };
  const form = await cheapestForm(library, wanted, checkpoint);
  return form && { text: cut.write(form), isJoin: form.op !== Op.Leaf && form.op !== Op.Not };
}

/** Bitwise identities hold at any width. Constants, `!`, `&&` and lost operands depend on it. */
function holdsAtAnyWidth(text: ModuleText, clause: Clause, cut: Cut, written: string): boolean {
  const isIdentity =
    !cut.hasConstant &&
    !cut.hasLogicalOperator &&
    cut.variables.every((variable) => written.includes(variable.trimEnd()));
  const operands = [...clause.targets, ...termsOf(cut.leaves).filter((term) => !isBitwise(term))];
  return (
    isIdentity ||
    !text.isGeneric ||
    (clause.targets.length > 0 && operands.every((term) => text.hasFixedWidth(term)))
  );
}

async function rewritesOf(
  text: ModuleText,
  clause: Clause,
  term: Expression,
  checkpoint: Checkpoint,
): Promise<Proposal[]> {
  const span = text.balanced(term);
  if (!text.isLiteral(span) || text.commentsIn(span).length > 0) return [];
  const cuts = [new Cut(text, term, 1)];
  while (cuts.length < DEEPEST_CUT && !cuts[0].isWhole)
    cuts.unshift(new Cut(text, term, cuts.length + 1));
  for (const cut of cuts.filter(({ variables }) => variables.length <= MOST_INPUTS)) {
    const found = await cheaperText(text, cut, checkpoint);
    if (!found || !holdsAtAnyWidth(text, clause, cut, found.text)) continue;
    const [before, after] = [text.token(span.first - 1), text.token(span.last + 1)];
    const standsAlone = /^(<?=|[(,{])$/.test(before) && /^[),;}]$/.test(after);
    // `^~` and `~~` must not come about by accident.
    const isGlued = found.text.startsWith('~') && /[~^!]$/.test(before);
    const written = !standsAlone && (found.isJoin || isGlued) ? `(${found.text})` : found.text;
    const code = cut.hasConstant ? 'constant-input' : 'cheaper-form';
    return [proposal(code, span, [text.replace(span, written)], found.text)];
  }
  return [];
}

const primitives = [
  { names: ['and', 'nand'], decides: 0 },
  { names: ['or', 'nor'], decides: 1 },
  { names: ['xor', 'xnor'], decides: undefined },
];

function withoutConstants(text: ModuleText, gate: Gate): Proposal[] {
  const family = primitives.find(({ names }) => names.includes(gate.gate.name));
  const inputs = gate.terminals.slice(1);
  const values = inputs.map((input) => constantOf(text, input));
  const whole = { first: gate.gate.first, last: gate.last };
  if (!family || values.every((value) => value === undefined) || !text.isLiteral(whole)) return [];
  if (text.isGeneric && gate.dimensions.length > 0) return [];
  const span = text.balanced({ first: inputs[0].first, last: inputs[inputs.length - 1].last });
  if (text.commentsIn(span).length > 0) return [];

  let inverts = family.names.indexOf(gate.gate.name);
  if (family.decides === undefined) inverts ^= values.filter((value) => value === 1).length & 1;
  let kept = inputs
    .filter((_, pin) => values[pin] === undefined)
    .map((input) => text.copy(text.balanced(input)));
  const isDecided = family.decides !== undefined && values.includes(family.decides);
  if (isDecided || kept.length === 0) {
    const value = isDecided ? family.decides : Number(family.decides === 0);
    [kept, inverts] = [[`1'b${value ^ inverts}`], 0];
  }
  const keyword = (kept.length > 1 ? family.names : ['buf', 'not'])[inverts];
  const edits = [text.replace(gate.gate, keyword), text.replace(span, kept.join(', '))];
  const edited = applyEdits(text.of(whole), edits, text.range(whole).start);
  return [proposal('constant-input', gate, edits, edited)];
}

/** The outermost rewrite comes first, since it takes in those inside it. */
export async function simplifications(
  text: ModuleText,
  clause: Clause,
  checkpoint: Checkpoint,
): Promise<Alternatives> {
  if (clause.last - clause.first > MOST_TOKENS) return [];
  const found = clause.owner.kind === 'gate' ? withoutConstants(text, clause.owner) : [];
  for (const term of termsOf(clause.values).filter(isBitwise)) {
    if (found.length === MOST_ALTERNATIVES) break;
    found.push(...(await rewritesOf(text, clause, term, checkpoint)));
    await checkpoint();
  }
  return found;
}
