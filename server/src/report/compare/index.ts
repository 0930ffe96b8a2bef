import * as l10n from '@vscode/l10n';
import type { Library } from '../../cells/cell';
import type { JobRunner, ShareControl } from '../../common/job';
import { memoise, remembered } from '../../common/memo';
import { undominated } from '../../common/pareto';
import { tidy } from '../../common/round';
import { yieldToEventLoop } from '../../common/time-slice';
import { orCause, UsageError } from '../../common/usage-error';
import { chooseTops } from '../../contract/choose-top';
import { Claims, stateOf, type Claim } from '../../contract/claims';
import { figuresOf } from '../../cost/figures';
import type { Generator } from '../../generate/generator';
import { flagsOf } from '../../generate/plan';
import type { GenerateRequest } from '../../generate/results';
import type { Word } from '../../netlist/ports';
import { defaultCount, measurePower } from '../../power/measure';
import type { PowerSummary } from '../../power/results';
import { stimuliFor } from '../../power/traces';
import { Designs, idOf } from '../../project/designs';
import type { DesignId } from '../../project/results';
import { checkAll } from '../../proof/check-claim';
import type { CheckResult } from '../../proof/results';
import { countLines } from '../../simulation/vectors/lines';
import { dutOf, type DesignUnderTest } from '../../testbench/dut';
import type { CompareOptions, Comparison, ComparisonRow, Entrant } from './results';

type Row = Omit<ComparisonRow, 'isBest'>;

interface Entry extends Pick<Row, 'name' | 'entrant' | 'place'> {
  readonly claim: Claim;
  /** Or why it cannot be simulated. */
  readonly dut: DesignUnderTest | UsageError;
}

function operandsIn({ contract, specs }: Claim): readonly Word[] {
  const bits = contract.pins.flatMap(({ word, role }) =>
    role === 'operand' || role === 'addend' ? word.bits : [],
  );
  return specs.at(0)?.inputs.filter((word) => word.bits.some((bit) => bits.includes(bit))) ?? [];
}

function operandsText(claim: Claim): string {
  const words = operandsIn(claim);
  const signed = words.filter((word) => word.signed).length;
  const sign =
    signed === 0
      ? l10n.t('unsigned')
      : signed === words.length
        ? l10n.t('signed')
        : l10n.t('mixed');
  return words.length === 0 ? '' : `${words.map(({ width }) => width).join('×')} ${sign}`;
}

/** The best trade-offs among right designs. Approximate and truncated ones compete only with their like. */
function bestOf(rows: readonly Row[], entries: readonly Entry[]): Set<Row> {
  const tasks = new Map<string, Row[]>();
  rows.forEach((row, index) => {
    const { verdict } = row.check;
    if (verdict === 'mismatch' || verdict === 'unchecked' || !row.power) return;
    const task = [row.operands, entries[index].claim.specs[0].width, verdict === 'approximate'];
    remembered(tasks, task.join(), () => []).push(row);
  });
  const figures = ({ cost, period, power, check }: Row): number[] => [
    ...[cost, period, power?.energyPerOperation ?? 0],
    check.errors?.mae ?? 0,
  ];
  return new Set([...tasks.values()].flatMap((rivals) => undominated(rivals, figures)));
}

/** Measures several designs under one library and one stimulus. */
export class Comparer {
  private libraries = 0;
  private readonly under = memoise((library: Library) => ({
    serial: ++this.libraries,
    claims: new Claims(new Designs(this.claims.designs.sources, library), this.runner),
  }));
  /** Of the last comparison, so that another stimulus or one more design redoes little. */
  private generated = new Map<string, Claim>();
  private verdicts = new Map<string, CheckResult>();

  constructor(
    private readonly claims: Claims,
    private readonly runner: JobRunner,
    private readonly generator: Generator,
  ) {}

  /** Every outermost multiplier in the files, or every module of that name. Throws UsageError if none. */
  async designsIn(
    files: readonly string[],
    name?: string,
    expect?: readonly string[],
  ): Promise<DesignId[]> {
    const designs = (await chooseTops(this.claims, files, name, expect)).map(idOf);
    for (const design of designs) await this.claims.settle(design);
    return designs;
  }

  /** What to ask the generator for, to get a rival of the design. Absent unless it has two operands. */
  operandsOf(design: DesignId): Pick<GenerateRequest, 'width' | 'unsigned'> | undefined {
    const words = operandsIn(this.claims.of(design));
    if (words.length !== 2) return undefined;
    const unsigned = words.some(({ signed }) => signed) ? undefined : true;
    return { width: words.map(({ width }) => width).join('x'), unsigned };
  }

  /** Changes whenever a design or the library does. Throws UsageError for a bad library. */
  async stateOf(entrants: readonly Entrant[], library: string): Promise<string> {
    const { serial, claims } = this.under(this.claims.designs.sources.library(library));
    const designs = entrants.flatMap((each) => ('design' in each ? each.design : []));
    const settled = await Promise.all(designs.map((design) => claims.settle(design)));
    return [serial, ...settled.map(stateOf)].join('\n');
  }

  /** Rejects with UsageError for a bad library, request or trace. A faulty design only spoils its row. */
  async compare(
    entrants: readonly Entrant[],
    options: CompareOptions,
    { signal, onProgress }: ShareControl = {},
  ): Promise<Comparison> {
    const library = this.claims.designs.sources.library(options.library);
    const entries: Entry[] = [];
    for (const entrant of entrants) {
      await yieldToEventLoop(signal);
      entries.push(await this.entryOf(entrant, library, options));
    }
    this.keepOnly(entries);
    const duts = entries.flatMap(({ dut }) => (dut instanceof UsageError ? [] : dut));
    if (options.stimulus.kind === 'trace' && options.count === undefined)
      countLines(options.stimulus);
    const stimulusOf = stimuliFor(options.stimulus, duts);
    const isTrace = options.stimulus.kind === 'trace';
    const count = options.count ?? (isTrace ? undefined : Math.min(...duts.map(defaultCount)));

    const rows: Row[] = [];
    const refusals: UsageError[] = [];
    for (const { claim, dut, ...entry } of entries) {
      const report = (share: number): void => onProgress?.((rows.length + share) / entries.length);
      report(0);
      const check = await this.verdictOf(claim, options.seconds, signal);
      const simulate = async (ready: DesignUnderTest): Promise<PowerSummary> => {
        const wanted = { stimulus: stimulusOf(ready), count, seed: options.seed };
        const control = { signal, onProgress: (share: number) => report((1 + share) / 2) };
        return (await measurePower(this.runner, ready, wanted, control)).summary;
      };
      const outcome = dut instanceof UsageError ? dut : await orCause(() => simulate(dut));
      const isRefused = outcome instanceof UsageError;
      if (isRefused && outcome !== dut) refusals.push(outcome);
      // A stimulus that no design can take is itself at fault.
      if (refusals.length > 0 && refusals.length === duts.length) throw refusals[0];
      const [power, noPower] = isRefused ? [undefined, outcome.message] : [outcome];
      const figures = figuresOf(claim.top);
      const period = tidy(figures.delay * (power?.cyclesPerOperation ?? 1));
      rows.push({
        ...entry,
        ...figures,
        operands: operandsText(claim),
        check,
        power,
        noPower,
        period,
      });
    }
    const best = bestOf(rows, entries);
    return {
      library: library.name,
      units: library.units,
      stimulus: rows.find(({ power }) => power)?.power?.stimulus,
      rows: rows.map((row) => ({ ...row, isBest: best.has(row) })),
    };
  }

  private keepOnly(entries: readonly Entry[]): void {
    const claims = entries.map(({ claim }) => claim);
    const states = claims.map(stateOf);
    this.generated = new Map([...this.generated].filter(([, claim]) => claims.includes(claim)));
    this.verdicts = new Map([...this.verdicts].filter(([state]) => states.includes(state)));
  }

  private async verdictOf(
    claim: Claim,
    seconds: number,
    signal?: AbortSignal,
  ): Promise<CheckResult> {
    const state = stateOf(claim);
    // Why a design is unchecked may change while its state does not.
    const known = claim.specs.length > 0 ? this.verdicts.get(state) : undefined;
    if (known) return known;
    const finding = await checkAll(this.runner, claim, { method: 'auto', seconds }, { signal });
    const result = { ...finding.result, uncovered: finding.caveats.map(({ message }) => message) };
    this.verdicts.set(state, result);
    return result;
  }

  private async entryOf(
    entrant: Entrant,
    library: Library,
    options: CompareOptions,
  ): Promise<Entry> {
    const { serial, claims } = this.under(library);
    let entry: Omit<Entry, 'dut'>;
    if ('design' in entrant) {
      const { design } = entrant;
      if (options.declarations) claims.declare(design, options.declarations);
      const claim = await claims.settle(design);
      entry = { name: design.module, entrant, place: this.claims.designs.place(claim.top), claim };
    } else {
      const request = { ...entrant.request, library: options.library };
      const claim = remembered(this.generated, JSON.stringify([serial, request]), () =>
        this.generator.claimFor(request, this.generator.generate(request)),
      );
      entry = { name: flagsOf(request) || l10n.t('default architecture'), entrant, claim };
    }
    return { ...entry, dut: await orCause(() => dutOf(entry.claim)) };
  }
}
