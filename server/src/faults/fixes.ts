import * as l10n from '@vscode/l10n';
import type { JobRunner } from '../common/job';
import type { Span } from '../common/place';
import { yieldToEventLoop } from '../common/time-slice';
import { compare } from '../contract/reference';
import type { Spec } from '../contract/spec';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { idOf, type Designs } from '../project/designs';
import {
  applyEdits,
  rebuildMilliseconds,
  EditedDesign,
  textEdits,
  type TextEdit,
} from '../project/edits';
import { Verifier } from '../proof/verifier';
import { evaluate } from '../simulation/evaluate';
import { clauseAt } from '../syntax/clauses';
import type { ModuleFix } from './report';
import type { Rewrite, TextOf } from './rewrites';

const MOST_FIXES = 3;
const MOST_EDITS = 24;
/** Once one fix is proved, how long the search may have taken for it to look for others. */
const FURTHER_FIXES_MILLISECONDS = 150;
const LONGEST_QUOTE = 60;

export interface FixSearch {
  readonly designs: Designs;
  readonly runner: JobRunner;
  readonly top: ElaboratedModule;
  readonly spec: Spec;
  /** Vectors that weed out wrong edits before a proof is tried. */
  readonly witnesses: readonly Uint8Array[];
  readonly deadline: number;
  readonly signal?: AbortSignal;
}

/** A suspect place, and edits of it that are worth a try. */
export interface FixCandidate {
  readonly module: ElaboratedModule;
  readonly span: Span;
  rewrites(textOf: TextOf): readonly Rewrite[];
}

export interface ProvedFix extends ModuleFix {
  readonly span: Span;
}

export function quoted(text: string): string {
  const line = text.replace(/\s+/g, ' ').replace(/[\s;]+$/, '');
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}

class FixFinder {
  private readonly edited: EditedDesign;

  constructor(private readonly search: FixSearch) {
    this.edited = new EditedDesign(search.designs.sources, search.top);
  }

  async find(candidates: readonly FixCandidate[]): Promise<ProvedFix[]> {
    const { designs, top, deadline, signal } = this.search;
    const started = Date.now();
    const fixes: ProvedFix[] = [];
    const tried = new Set<string>();
    const isOver = (): boolean =>
      tried.size === MOST_EDITS ||
      fixes.length === MOST_FIXES ||
      (fixes.length > 0 && Date.now() > started + FURTHER_FIXES_MILLISECONDS) ||
      designs.elaborate(idOf(top)) !== top;

    for (const candidate of candidates) {
      if (isOver()) break;
      const { module } = candidate;
      for (const rewrite of candidate.rewrites((span) => this.textOf(module, span))) {
        if (isOver()) break;
        const edits = textEdits(designs, module, rewrite);
        const key = JSON.stringify(edits);
        if (tried.has(key) || edits.some(({ file }) => file !== module.file)) continue;
        const text = applyEdits(designs.sources.text(module.file) ?? '', edits);
        if (Date.now() + rebuildMilliseconds(text, top) > deadline) return fixes;
        tried.add(key);
        const title = this.titleOf(candidate, rewrite, edits);
        const isProved = await this.proves(module.file, text);
        if (isProved) fixes.push({ module, title, edits: rewrite, span: candidate.span });
        await yieldToEventLoop(signal);
        if (isProved) break;
      }
    }
    return fixes;
  }

  private async proves(file: string, text: string): Promise<boolean> {
    const { runner, spec, witnesses, deadline, signal } = this.search;
    const top = this.edited.elaborate(file, text);
    if (!top) return false;
    const { circuit, loops } = flatten(top);
    const fails = (vector: Uint8Array): boolean =>
      compare(spec, evaluate(circuit, vector))?.matches === false;
    if (loops.length > 0 || witnesses.some(fails)) return false;
    const seconds = (deadline - Date.now()) / 1000;
    if (seconds <= 0) return false;
    const result = await new Verifier(runner).check(
      circuit,
      spec,
      { method: 'auto', seconds },
      { signal },
    );
    return result.verdict === 'proved';
  }

  private textOf(module: ElaboratedModule, span: Span): string {
    return textEdits(this.search.designs, module, [{ span }])[0].text;
  }

  private titleOf(
    { module, span: suspect }: FixCandidate,
    rewrite: Rewrite,
    edits: readonly TextEdit[],
  ): string {
    if (new Set(rewrite.map(({ span }) => clauseAt(module.ast, span.last))).size > 1) {
      return l10n.t(
        "Swap '{0}' and '{1}' in {2}",
        quoted(edits[1].text),
        quoted(edits[0].text),
        module.name,
      );
    }
    const spans = [suspect, ...rewrite.map(({ span }) => span)];
    const span = {
      first: Math.min(...spans.map(({ first }) => first)),
      last: Math.max(...spans.map(({ last }) => last)),
    };
    const [old] = textEdits(this.search.designs, module, [{ span }]);
    const edited = applyEdits(old.text, edits, old.start);
    return l10n.t("Change to '{0}' in {1}", quoted(edited), module.name);
  }
}

/** The edits, for the best of the candidates, with which the design's real text is proved. */
export function findFixes(
  search: FixSearch,
  candidates: readonly FixCandidate[],
): Promise<ProvedFix[]> {
  return new FixFinder(search).find(candidates);
}
