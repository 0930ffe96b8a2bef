import { l10n, window } from 'vscode';
import type { ModuleTarget, WordInfo } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { messageOf, plainText } from '../text';

type Operands = Readonly<Record<string, string>>;

/** What was last typed for each module, offered again on its next run. */
const lastOperands = new Map<string, ReadonlyMap<string, string>>();

function promptFor({ name, width, signed }: WordInfo): string {
  const count = 1n << BigInt(width);
  const [least, most] = signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
  return l10n.t(
    '{0}: from {1} to {2}, in decimal, 0x hexadecimal or 0b binary',
    name,
    String(least),
    String(most),
  );
}

/** Asks for each input in turn. There are no operands if the user gives up. */
export async function askOperands(
  server: Server,
  target: ModuleTarget,
  inputs: readonly WordInfo[],
): Promise<Operands | undefined> {
  const key = JSON.stringify(target);
  const zeros = Object.fromEntries(inputs.map(({ name }) => [name, '0']));
  // The server alone knows what a valid value is, so each one is tried on it as it is typed.
  const problemWith = (vector: Operands): Promise<string | undefined> =>
    server.request('mulscope/simulate', { ...target, vectors: [vector] }).then(
      () => undefined,
      (error: unknown) => plainText(messageOf(error)),
    );

  const operands = new Map<string, string>();
  for (const [index, word] of inputs.entries()) {
    const value = await window.showInputBox({
      title: plainText(l10n.t('Simulate {0} ({1}/{2})', target.module, index + 1, inputs.length)),
      prompt: plainText(promptFor(word)),
      value: lastOperands.get(key)?.get(word.name) ?? '0',
      ignoreFocusOut: true,
      validateInput: (text) => problemWith({ ...zeros, [word.name]: text.trim() }),
    });
    if (value === undefined) return undefined;
    operands.set(word.name, value.trim());
  }
  lastOperands.set(key, operands);
  return Object.fromEntries(operands);
}
