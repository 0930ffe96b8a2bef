import * as l10n from '@vscode/l10n';
import { didYouMean } from '../common/suggestion';
import { UsageError } from '../common/usage-error';
import { FIRST_INPUT, UNKNOWN, type Circuit } from '../netlist/circuit';
import { portSignals, portWords, type Word } from '../netlist/ports';
import { parseValue } from '../simulation/values';
import { binaryOf } from './digits';
import { shownWords, type Spec } from './spec';

/** Turns values by word or port name into input bits. Throws UsageError. */
export function parseInputs(
  circuit: Circuit,
  spec: Spec | undefined,
  vectors: readonly Readonly<Record<string, string>>[],
  others: readonly Word[] = [],
): Uint8Array[] {
  const signals = portSignals(circuit);
  const shown = shownWords(circuit, spec, 'input');
  const words = new Map(
    [...portWords(circuit, 'input'), ...others, ...shown].map((word) => [word.name, word]),
  );
  const names = (list: readonly Word[]): string => list.map(({ name }) => name).join(', ');

  return vectors.map((vector) => {
    const inputs = new Uint8Array(circuit.firstGate - FIRST_INPUT).fill(UNKNOWN);
    for (const [name, text] of Object.entries(vector)) {
      const word = words.get(name);
      if (!word) {
        const message = l10n.t(
          'There is no input named "{0}". The inputs are: {1}.',
          name,
          names(shown),
        );
        throw new UsageError(didYouMean(message, name, words.keys()));
      }
      const digits = binaryOf(parseValue(text, word), word.width);
      word.bits.forEach((bit, index) => {
        const input = signals[bit] - FIRST_INPUT;
        const level = Number(digits[word.width - 1 - index]);
        if (inputs[input] === 1 - level) {
          throw new UsageError(l10n.t('The value for {0} contradicts another value.', name));
        }
        inputs[input] = level;
      });
    }
    const missing = shown.filter(({ bits }) =>
      bits.some((bit) => inputs[signals[bit] - FIRST_INPUT] === UNKNOWN),
    );
    if (missing.length > 0) throw new UsageError(l10n.t('Give a value for {0}.', names(missing)));
    return inputs;
  });
}
