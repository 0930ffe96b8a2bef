import * as l10n from '@vscode/l10n';
import { FIRST_INPUT, type Circuit } from '../netlist/circuit';
import { algebraDeadline, obstacleText } from './algebra/budget';
import { MOST_ENUMERATED_BITS } from './enumerate';
import { runEveryInput } from './exhaustive';
import type { JobRunner, RunControl } from './jobs';
import { Pace } from './pace';
import type {
  CheckOptions,
  CheckResult,
  Counterexample,
  JobControl,
  Method,
  VectorResult,
} from './results';
import { readVectors, simulateVector } from './simulate';
import type { Spec } from './spec';

const DEFAULT_RANDOM_VECTORS = 1 << 16;
/** Wider inputs are enumerated only on request. */
const MOST_AUTOMATIC_BITS = 32;

type Finding = Omit<CheckResult, 'spec' | 'seconds'>;

/** Only what the plain evaluator and integer arithmetic confirm is called a mismatch. */
function replay(circuit: Circuit, spec: Spec, vector: Uint8Array): Counterexample {
  const { inputs, comparison } = simulateVector(circuit, spec, vector);
  if (!comparison || comparison.matches) {
    throw new Error(`The simulators disagree on ${JSON.stringify(inputs)}.`);
  }
  return { inputs, expected: comparison.expected, actual: comparison.actual };
}

function reasonNotToEnumerate(method: CheckOptions['method'], bits: number): string | undefined {
  if (method === 'random') return l10n.t('only corner and random vectors were asked for');
  if (method === 'algebraic') return l10n.t('enumeration was not asked for');
  return bits > (method === 'auto' ? MOST_AUTOMATIC_BITS : MOST_ENUMERATED_BITS)
    ? l10n.t('{0} input bits are too many to try every input', bits)
    : undefined;
}

function stepsOf({ signal, onProgress }: JobControl, method: Method = 'random'): RunControl {
  const pace = new Pace(method, onProgress);
  return { signal, onStep: (fraction) => pace.update(fraction) };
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
    const finding = await this.search(circuit, spec, options, control);
    control.signal?.throwIfAborted();
    return { ...finding, spec: spec.text, seconds: (performance.now() - started) / 1000 };
  }

  /** Rejects with UsageError for a bad name or value. */
  async simulate(
    circuit: Circuit,
    spec: Spec | undefined,
    vectors: readonly Readonly<Record<string, string>>[],
    control: JobControl = {},
  ): Promise<readonly VectorResult[]> {
    const job = { circuit, spec, vectors: readVectors(circuit, spec, vectors) };
    return this.runner.run('simulate', job, stepsOf(control));
  }

  dispose(): Promise<void> {
    return this.runner.dispose();
  }

  private async search(
    circuit: Circuit,
    spec: Spec,
    options: CheckOptions,
    control: JobControl,
  ): Promise<Finding> {
    const { runner } = this;
    const deadline = Date.now() + options.seconds * 1000;
    const obstacle = reasonNotToEnumerate(options.method, circuit.firstGate - FIRST_INPUT);
    const { vectors: randomVectors = DEFAULT_RANDOM_VECTORS, seed = 1 } = options;
    const job = { circuit, spec, randomVectors, seed, deadline, wantsPlan: !obstacle };
    const { mismatch, plan, vectors } = await runner.run('sample', job, stepsOf(control));
    if (mismatch) {
      const counterexample = replay(circuit, spec, mismatch);
      return { verdict: 'mismatch', method: 'random', vectors, counterexample };
    }

    const reasons: string[] = [];
    if (options.method === 'auto' || options.method === 'algebraic') {
      const proofJob = { circuit, spec, deadline: algebraDeadline(deadline, plan) };
      const proof = await runner.run('prove', proofJob, stepsOf(control, 'algebraic'));
      if (proof.outcome === 'proved') return { verdict: 'proved', method: 'algebraic' };
      if (proof.outcome === 'mismatch') {
        return {
          verdict: 'mismatch',
          method: 'algebraic',
          counterexample: replay(circuit, spec, proof.vector),
        };
      }
      reasons.push(obstacleText(proof.obstacle));
    }
    const because = (reason: string): string => [...reasons, reason].join('; ');
    if (!plan) {
      const reason = because(obstacle ?? l10n.t('time ran out after {0} s', options.seconds));
      return { verdict: 'tested', method: 'random', vectors, reason };
    }

    const threads = Math.max(1, Math.min(options.threads ?? Infinity, runner.threads));
    const onlyIfItFits = options.method === 'auto';
    const enumeration = { circuit, spec, plan, threads, deadline, onlyIfItFits };
    const all = await runEveryInput(runner, enumeration, control);
    if (all.isComplete) return { verdict: 'proved', method: 'exhaustive', vectors: all.vectors };
    const tried: Partial<Finding> = {
      method: all.mismatch || all.vectors > 0 ? 'exhaustive' : 'random',
      vectors: vectors + all.vectors,
    };
    if (all.mismatch) {
      return { verdict: 'mismatch', ...tried, counterexample: replay(circuit, spec, all.mismatch) };
    }
    const reason = because(l10n.t('trying every input takes longer than {0} s', options.seconds));
    return { verdict: 'tested', ...tried, reason };
  }
}
