import * as l10n from '@vscode/l10n';
import { ready, type JobRunner } from '../common/job';
import type { Spec } from '../contract/spec';
import { FIRST_INPUT, type Circuit } from '../netlist/circuit';
import { algebraSteps, isInstant, obstacleText } from './algebra/budget';
import { prove } from './algebra/prove';
import { explain } from './counterexample/explain';
import { MOST_ENUMERATED_BITS } from './enumerate';
import { measureErrors } from './errors/measure';
import { MOST_MEASURED_BITS } from './errors/tally';
import { runEveryInput, type Enumeration } from './exhaustive';
import { runWithProgress } from './progress';
import type { CheckOptions, CheckResult, JobControl } from './results';
import { sample } from './sample';

const DEFAULT_RANDOM_VECTORS = 1 << 16;
/** Wider inputs are enumerated only on request. */
const MOST_AUTOMATIC_BITS = 32;
/** The share of a check's time that may go into proving when the design fails. */
const PATTERN_SHARE = 1 / 40;
const MOST_PATTERN_SECONDS = 1.5;

type Finding = Omit<CheckResult, 'spec' | 'seconds'>;
/** A mismatch comes with the input bits of a vector that fails. */
type RawFinding = Finding & { readonly failing?: Uint8Array };

interface Task extends Omit<Enumeration, 'plan'> {
  readonly options: CheckOptions;
  /** Why every input will not be tried. */
  readonly obstacle?: string;
}

function reasonNotToEnumerate(method: CheckOptions['method'], bits: number): string | undefined {
  if (method === 'random') return l10n.t('only corner and random vectors were asked for');
  if (method === 'algebraic') return l10n.t('enumeration was not asked for');
  return bits > (method === 'auto' ? MOST_AUTOMATIC_BITS : MOST_ENUMERATED_BITS)
    ? l10n.t('{0} input bits are too many to try every input', bits)
    : undefined;
}

/** Decides which methods to run on a design, and turns what they find into a verdict. */
export class Verifier {
  constructor(private readonly runner: JobRunner) {}

  async check(
    circuit: Circuit,
    spec: Spec,
    options: CheckOptions,
    control: JobControl = {},
  ): Promise<CheckResult> {
    const started = performance.now();
    // Starting a worker is not part of the time that the check was given.
    await this.runner.run(ready, undefined, { signal: control.signal });
    const task: Task = {
      circuit,
      spec,
      options,
      deadline: Date.now() + options.seconds * 1000,
      threads: Math.max(1, Math.min(options.threads ?? Infinity, this.runner.threads)),
      onlyIfItFits: options.method === 'auto',
      obstacle: reasonNotToEnumerate(options.method, circuit.firstGate - FIRST_INPUT),
    };
    const { failing, ...found } = await this.search(task, control);
    let finding: Finding = found;
    if (failing && options.approximate) finding = await this.measure(task, found, failing, control);
    else if (failing) finding = await this.explain(task, found, failing, control);
    control.signal?.throwIfAborted();
    return { ...finding, spec: spec.text, seconds: (performance.now() - started) / 1000 };
  }

  private async explain(
    { circuit, spec, options }: Task,
    found: Finding,
    vector: Uint8Array,
    { signal }: JobControl,
  ): Promise<Finding> {
    const onlyUnknown = options.approximate === true;
    const proofSeconds = Math.min(options.seconds * PATTERN_SHARE, MOST_PATTERN_SECONDS);
    const job = { circuit, spec, vector, onlyUnknown, proofSeconds };
    return { ...found, counterexample: await this.runner.run(explain, job, { signal }) };
  }

  private async measure(
    task: Task,
    found: Finding,
    failing: Uint8Array,
    control: JobControl,
  ): Promise<Finding> {
    if (task.spec.width > MOST_MEASURED_BITS) {
      const reason = l10n.t(
        'errors are measured for results of up to {0} bits',
        MOST_MEASURED_BITS,
      );
      return { verdict: 'unchecked', reason };
    }
    const search = { ...task, failing, mayEnumerate: !task.obstacle };
    const outcome = await measureErrors(this.runner, search, control);
    if ('unknownAt' in outcome) return this.explain(task, found, outcome.unknownAt, control);
    const { errors } = outcome;
    if (errors.vectors === 0) {
      const reason = l10n.t('no random vector meets the condition, so errors cannot be estimated');
      return { verdict: 'unchecked', reason };
    }
    const method = errors.exhaustive ? 'exhaustive' : 'random';
    return { verdict: 'approximate', method, vectors: errors.vectors, errors };
  }

  private async search(task: Task, control: JobControl): Promise<RawFinding> {
    const { runner } = this;
    const { circuit, spec, options, deadline, obstacle } = task;
    const { vectors: randomVectors = DEFAULT_RANDOM_VECTORS, seed = 1 } = options;
    const job = { circuit, spec, randomVectors, seed, deadline, wantsPlan: !obstacle };
    const { mismatch, plan, vectors } = await runWithProgress(runner, sample, job, control);
    if (mismatch) return { verdict: 'mismatch', method: 'random', vectors, failing: mismatch };

    const reasons: string[] = [];
    if (options.method === 'algebraic' || (options.method === 'auto' && !isInstant(plan))) {
      const proofJob = { circuit, spec, deadline, mostSteps: algebraSteps(plan) };
      const proof = await runWithProgress(runner, prove, proofJob, control, 'algebraic');
      if (proof.outcome === 'proved') return { verdict: 'proved', method: 'algebraic' };
      if (proof.outcome === 'mismatch') {
        return { verdict: 'mismatch', method: 'algebraic', failing: proof.vector };
      }
      reasons.push(obstacleText(proof.obstacle));
    }
    const because = (reason: string): string => [...reasons, reason].join('; ');
    if (!plan) {
      const reason = because(obstacle ?? l10n.t('time ran out after {0} s', options.seconds));
      return { verdict: 'tested', method: 'random', vectors, reason };
    }

    const all = await runEveryInput(runner, { ...task, plan }, control);
    if (all.isComplete) return { verdict: 'proved', method: 'exhaustive', vectors: all.vectors };
    const tried: Partial<Finding> = {
      method: all.mismatch || all.vectors > 0 ? 'exhaustive' : 'random',
      vectors: vectors + all.vectors,
    };
    if (all.mismatch) return { verdict: 'mismatch', ...tried, failing: all.mismatch };
    const reason = because(l10n.t('trying every input takes longer than {0} s', options.seconds));
    return { verdict: 'tested', ...tried, reason };
  }
}
