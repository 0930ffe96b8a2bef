import { commands, env, l10n, window } from 'vscode';
import type {
  CheckAnswer,
  CheckResult,
  ModuleTarget,
  VectorResult,
} from '../../../server/src/lsp/protocol';
import { formatCount, plainText } from '../text';

export interface Outcome {
  readonly level: 'information' | 'warning' | 'error';
  readonly text: string;
}

function assignments(values: Readonly<Record<string, string>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

function mismatchText(module: string, { counterexample, spec = '' }: CheckResult): string {
  if (!counterexample) return l10n.t('Mismatch: {0} breaks {1}.', module, spec);
  const { inputs, expected, actual, pattern } = counterexample;
  const text = l10n.t(
    'Mismatch: for {0}, {1} gives {2}, but {3} expects {4}.',
    assignments(inputs),
    module,
    actual,
    spec,
    expected,
  );
  return pattern ? `${text} ${l10n.t('Pattern: {0}.', pattern)}` : text;
}

function errorsText(module: string, { errors, spec = '' }: CheckResult): string {
  if (!errors) return l10n.t('{0} approximates {1}.', module, spec);
  const { exhaustive } = errors;
  const mean = (value: number, style?: 'percent'): string =>
    (exhaustive ? '' : '≈') +
    value.toLocaleString(env.language, { style, maximumSignificantDigits: 4 });
  const vectors = formatCount(errors.vectors);
  const basis = exhaustive
    ? l10n.t('{0} approximates {1}, measured on all {2} inputs.', module, spec, vectors)
    : l10n.t('{0} approximates {1}, sampled on {2} vectors.', module, spec, vectors);
  const figures = l10n.t(
    'Worst error {0} (for {1}), mean {2}, relative {3}, squared {4}, error rate {5}.',
    (exhaustive ? '' : '≥') + formatCount(errors.wce),
    assignments(errors.worstInputs),
    mean(errors.mae),
    mean(errors.mre, 'percent'),
    mean(errors.mse),
    mean(errors.errorRate, 'percent'),
  );
  return `${basis} ${figures}`;
}

export function checkOutcome(module: string, result: CheckAnswer): Outcome {
  const { spec = '', reason = '' } = result;
  const vectors = formatCount(result.vectors ?? 0);
  const seconds = Math.max(result.seconds, 0.01).toFixed(result.seconds < 10 ? 2 : 0);
  switch (result.verdict) {
    case 'proved': {
      const text =
        result.method === 'exhaustive'
          ? l10n.t(
              'Proved: {0} meets {1} on all {2} inputs ({3} s).',
              module,
              spec,
              vectors,
              seconds,
            )
          : l10n.t('Proved: {0} meets {1} for every input ({2} s).', module, spec, seconds);
      return { level: 'information', text };
    }
    case 'tested': {
      const tested = l10n.t(
        'Tested: {0} meets {1} on {2} vectors ({3} s).',
        module,
        spec,
        vectors,
        seconds,
      );
      const caveat = reason ? l10n.t('Not proved: {0}.', reason) : l10n.t('This is not a proof.');
      return { level: 'information', text: `${tested} ${caveat}` };
    }
    case 'approximate':
      return {
        level: result.brokenBounds.length > 0 ? 'error' : 'information',
        text: [...result.brokenBounds, errorsText(module, result)].join(' '),
      };
    case 'mismatch':
      return { level: 'error', text: mismatchText(module, result) };
    case 'unchecked':
      return { level: 'warning', text: l10n.t('{0} was not checked: {1}.', module, reason) };
  }
}

export function vectorOutcome(
  module: string,
  result: VectorResult,
  isApproximate = false,
): Outcome {
  const values = `${module}: ${assignments(result.inputs)} → ${assignments(result.outputs)}.`;
  if (!result.comparison) return { level: 'information', text: values };
  const { matches, expected, actual } = result.comparison;
  if (isApproximate && !matches && actual !== 'x')
    return {
      level: 'information',
      text: `${values} ${l10n.t('The exact result is {0}.', expected)}`,
    };
  return matches
    ? { level: 'information', text: `${values} ${l10n.t('This matches the reference.')}` }
    : { level: 'error', text: `${values} ${l10n.t('Mismatch: expected {0}.', expected)}` };
}

/** The button also makes VS Code show a long message whole. */
export async function announce({ level, text }: Outcome, target: ModuleTarget): Promise<void> {
  const show = {
    information: window.showInformationMessage,
    warning: window.showWarningMessage,
    error: window.showErrorMessage,
  }[level];
  if (await show(plainText(text), l10n.t('Run Simulation')))
    await commands.executeCommand('mulscope.runSimulation', target);
}
