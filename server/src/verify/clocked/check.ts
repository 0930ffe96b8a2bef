import * as l10n from '@vscode/l10n';
import type { JobRunner } from '../../jobs/jobs';
import type { CheckOptions, CheckResult, Counterexample, JobControl } from '../results';
import { portWords, wordsIn, type Spec } from '../spec';
import { Verifier } from '../verifier';
import type { ClockedCircuit } from './machine';
import type { Protocol } from './protocol';
import { cyclesOf } from './replay';
import { PREVIOUS } from './unroll';
import { carriedOver } from './views';
import { conditionsText } from './wording';

/** The ports that a spec reads, by their place. */
export function portsIn(circuit: ClockedCircuit, { left, right, when }: Spec): number[] {
  const read = new Set([left, right, when].flatMap(wordsIn).flatMap(({ bits }) => bits));
  return portWords(circuit).flatMap(({ bits }, port) =>
    bits.some((bit) => read.has(bit)) ? port : [],
  );
}

/** Operands of other cycles move from the inputs into the pattern. */
function withOwnInputs(found: Counterexample, others: ReadonlySet<string>): Counterexample {
  const entries = Object.entries(found.inputs);
  const described = entries
    .filter(([name]) => others.has(name))
    .map(([name, value]) => {
      const at = name.lastIndexOf('@');
      const equation = `${name.slice(0, at)} = ${value}`;
      return name.endsWith(PREVIOUS)
        ? l10n.t('{0} in the operation before', equation)
        : l10n.t('{0} at cycle {1}', equation, name.slice(at + 1));
    });
  return {
    ...found,
    inputs: Object.fromEntries(entries.filter(([name]) => !others.has(name))),
    words: found.words.filter(({ name }) => !others.has(name)),
    pattern:
      described.length > 0
        ? l10n.t('the result also depends on other operands, here {0}', described.join(', '))
        : found.pattern,
  };
}

export async function checkClocked(
  runner: JobRunner,
  { circuit, protocol, spec }: { circuit: ClockedCircuit; protocol: Protocol; spec: Spec },
  options: CheckOptions,
  control: JobControl = {},
): Promise<CheckResult> {
  const started = performance.now();
  const outputs = portsIn(circuit, spec).filter(
    (port) => circuit.ports[port].direction === 'output',
  );
  const { obligations, scope } = await runner.run(
    'unroll',
    { circuit, protocol, outputs },
    { signal: control.signal },
  );
  const finish = (result: Omit<CheckResult, 'seconds'>): CheckResult => ({
    ...result,
    spec: spec.text,
    seconds: (performance.now() - started) / 1000,
    latency: protocol.latency,
    conditions: conditionsText(circuit, protocol, scope),
  });
  if (obligations.length === 0)
    return finish({ verdict: 'unchecked', reason: l10n.t('it is too large to unroll') });

  const verifier = new Verifier(runner);
  const results: CheckResult[] = [];
  // Every history gets its random vectors before any gets a long proof.
  const passes: CheckOptions[] =
    obligations.length > 1 && options.method !== 'random' && !options.approximate
      ? [{ ...options, method: 'random' }, options]
      : [options];
  for (const pass of passes) {
    results.length = 0;
    for (const obligation of obligations) {
      const viewSpec = carriedOver(spec, circuit, obligation.view);
      const result = await verifier.check(
        obligation.view,
        viewSpec,
        { ...pass, seconds: pass.seconds / obligations.length },
        control,
      );
      results.push(result);
      if (!result.counterexample) continue;
      const others = new Set(
        obligation.view.ports
          .map(({ name }) => name)
          .filter((name) => !circuit.ports.some((port) => port.name === name)),
      );
      const cycles = cyclesOf(circuit, protocol, obligation, viewSpec, result.counterexample);
      return finish({
        ...result,
        counterexample: { ...withOwnInputs(result.counterexample, others), cycles },
      });
    }
  }
  const weakest = results.find(({ verdict }) => verdict !== 'proved') ?? results[0];
  if (weakest.verdict !== 'proved' || scope !== 'some-states') return finish(weakest);
  return finish({
    ...weakest,
    verdict: 'tested',
    reason: l10n.t(
      'the first two operations are proved, but not every state that it can be left in',
    ),
  });
}
