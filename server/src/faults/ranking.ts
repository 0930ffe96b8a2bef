import * as l10n from '@vscode/l10n';
import { remembered } from '../common/memo';
import type { Span } from '../common/place';
import { netOf, type ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { signalName, slotInfo } from '../netlist/naming';
import { nearBlock } from '../structure/near-cells';
import type { ModuleAst } from '../syntax/ast';
import { clauseAt, clausesOf, contains, type Clause } from '../syntax/clauses';
import type { Evidence, Origin, Repair } from './evidence/model';
import type { FixCandidate, ProvedFix } from './fixes';
import { changedClauses } from './history';
import { leadReason, repairReason } from './reasons';
import type { ModuleSuspect } from './report';
import { blindRewrites, rewritesFor } from './rewrites';

/** A lead scores from 0 to 1, and the other evidence is weighed against that. */
const WORTH = {
  fix: 4,
  repair: 2,
  undriven: 1.5,
  changed: 1.2,
  warning: 0.7,
  nearBlock: 0.3,
  gate: 0.02,
};
const MOST_UNDRIVEN = 8;
const MOST_TRIED_BLINDLY = 2;
/** More edits than this since the last proof say nothing about any one of them. */
const MOST_CHANGES = 200;

/** From 0 to 1. Many changes can cancel one slip; this prefers those that undo a likely one. */
function plausibility({ change, isWiring, isPartial }: Repair): number {
  const whole = isPartial ? 0.8 : 1;
  switch (change.kind) {
    case 'operator':
      return whole * (change.inverts ? 0.6 : 0.9);
    case 'invert-result':
      return whole * (change.removes ? 1 : 0.7);
    case 'invert-pin':
      return whole * (isWiring ? 0.4 : 0.5);
    case 'rewire':
      return whole * 0.85;
    case 'swap':
      return 0.95;
  }
}

/** Such as an index out of range or a width that does not fit. */
function warningAt({ diagnostics }: ElaboratedModule, clause: Clause): string | undefined {
  return diagnostics.find(
    ({ severity, where }) => severity === 'warning' && contains(clause, where),
  )?.message;
}

interface Entry extends ModuleSuspect {
  readonly score: number;
}

/** Gathers the evidence against each clause of a design. */
export class Ranking {
  private readonly entries = new Map<ModuleAst, Map<number, Entry>>();
  private readonly changed: ReadonlyMap<ModuleAst, ReadonlySet<Clause>>;

  /** `modules` ends with the top. */
  constructor(
    private readonly modules: readonly ElaboratedModule[],
    private readonly evidence: Evidence,
    lastProved: ElaboratedModule | undefined,
  ) {
    this.changed = lastProved ? changedClauses(modules, lastProved) : new Map();
    for (const module of modules) {
      const changed = [...(this.changed.get(module.ast) ?? [])];
      if (changed.length <= MOST_CHANGES)
        for (const clause of changed) this.note(module, clause, 0, '');
      for (const { where } of module.diagnostics) {
        const clause = clauseAt(module.ast, where.last);
        if (clause && warningAt(module, clause)) this.note(module, clause, 0, '');
      }
      if (nearBlock(module))
        for (const clause of clausesOf(module.ast)) this.note(module, clause, 0, '');
    }
    for (const lead of evidence.leads) {
      const score = lead.score + (lead.isWiring ? 0 : WORTH.gate);
      this.noteAt(lead, score, leadReason(modules[lead.module], lead, evidence));
    }
    this.noteUndriven();
    for (const repair of evidence.repairs) {
      this.noteAt(
        repair,
        WORTH.repair + plausibility(repair),
        repairReason(modules[repair.module], repair),
      );
    }
  }

  /** Where to look for a fix, best first: at the repairs, or else at the first suspects. */
  candidates(): FixCandidate[] {
    const score = (repair: Repair): number =>
      plausibility(repair) + this.bonus(this.modules[repair.module], this.spanOf(repair)).score;
    const repairs = this.evidence.repairs.toSorted((x, y) => score(y) - score(x));
    if (repairs.length === 0) {
      return this.suspects()
        .slice(0, MOST_TRIED_BLINDLY)
        .map(({ module, span }) => ({
          module,
          span,
          rewrites: (textOf) => blindRewrites(module, span, textOf),
        }));
    }
    return repairs.map((repair) => {
      const module = this.modules[repair.module];
      return {
        module,
        span: this.spanOf(repair),
        rewrites: (textOf) => rewritesFor(module, repair, textOf),
      };
    });
  }

  noteFixes(fixes: readonly ProvedFix[]): void {
    fixes.forEach(({ module, span, title }, index) => {
      const message = l10n.t('{0}, and the design is proved.', title);
      this.note(module, span, WORTH.fix + 1 / (index + 1), message);
    });
  }

  /** Best first. */
  suspects(): ModuleSuspect[] {
    return [...this.entries.values()]
      .flatMap((entries) => [...entries.values()])
      .map(({ module, span, score, message }) => {
        const bonus = this.bonus(module, span);
        const reasons = [message, ...bonus.reasons].join(' ').trim();
        return { score: score + bonus.score, suspect: { module, span, message: reasons } };
      })
      .sort((x, y) => y.score - x.score)
      .map(({ suspect }) => suspect);
  }

  /** What speaks against a place whatever the vectors say. */
  private bonus(module: ElaboratedModule, span: Span): { score: number; reasons: string[] } {
    const clause = clauseAt(module.ast, span.last);
    const isChanged = clause && this.changed.get(module.ast)?.has(clause);
    const signs = [
      { worth: WORTH.nearBlock, reason: nearBlock(module) },
      { worth: WORTH.warning, reason: clause && warningAt(module, clause) },
      {
        worth: WORTH.changed,
        reason: isChanged ? l10n.t('It changed since the design was last proved.') : undefined,
      },
    ].filter(({ reason }) => reason !== undefined);
    return {
      score: signs.reduce((sum, { worth }) => sum + worth, 0),
      reasons: signs.flatMap(({ reason }) => reason ?? []),
    };
  }

  private noteUndriven(): void {
    const netlist = flatten(this.modules[this.modules.length - 1]);
    for (const slot of netlist.undriven.slice(0, MOST_UNDRIVEN)) {
      const { module, signal } = slotInfo(netlist, slot);
      const net = netOf(module, signal);
      if (!net) continue;
      const message = l10n.t(
        'Nothing drives {0}, and it reaches an output.',
        signalName(module, signal),
      );
      const { mentions, nets, ast } = module;
      this.note(module, net.span, WORTH.undriven - WORTH.gate, message);
      for (let at = 0; at < mentions.length; at += 4) {
        const offset = signal - net.firstBit - mentions[at + 2];
        if (nets[mentions[at + 1]] !== net || offset < 0 || offset >= mentions[at + 3]) continue;
        const clause = clauseAt(ast, mentions[at]);
        if (clause) this.note(module, clause, WORTH.undriven, message);
      }
    }
  }

  /** A gate's own expression; for wiring, which has none, the clause. */
  private spanOf(origin: Origin | Repair): Span {
    const { module, first, last } = origin;
    const token =
      'change' in origin && origin.change.kind === 'swap' ? origin.change.tokens[0] : first;
    const clause = first === last ? clauseAt(this.modules[module].ast, token) : undefined;
    return clause ? { first: clause.first, last: clause.last } : { first, last };
  }

  private noteAt(origin: Origin, score: number, message: string): void {
    this.note(this.modules[origin.module], this.spanOf(origin), score, message);
  }

  private note(module: ElaboratedModule, span: Span, score: number, message: string): void {
    const entries = remembered(this.entries, module.ast, () => new Map<number, Entry>());
    const key = (clauseAt(module.ast, span.last) ?? span).first;
    if (score > (entries.get(key)?.score ?? -1)) entries.set(key, { module, span, score, message });
  }
}
