// Each gives undefined if the user backs out.
import { l10n, window, type QuickPickItem } from 'vscode';
import type { Catalogue } from '../../../server/src/lsp/protocol';

const WIDTH = /^\s*(\d+)\s*(?:[x×*]\s*(\d+)\s*)?$/i;

async function choose<Value>(
  title: string,
  placeHolder: string,
  items: readonly (QuickPickItem & { value: Value })[],
): Promise<Value | undefined> {
  return (await window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true }))?.value;
}

export async function askOperands(
  title: string,
): Promise<{ width: string; unsigned: boolean } | undefined> {
  const isValid = (text: string): boolean =>
    WIDTH.test(text) &&
    (text.match(/\d+/g) ?? []).every((bits) => Number(bits) >= 2 && Number(bits) <= 256);
  const width = await window.showInputBox({
    title,
    prompt: l10n.t('Bits in the operands, such as 16 or 24x18'),
    value: '16',
    ignoreFocusOut: true,
    validateInput: (text) =>
      isValid(text) ? undefined : l10n.t('Give M or MxN, each from 2 to 256.'),
  });
  if (width === undefined) return undefined;
  const unsigned = await choose(title, l10n.t('Signed or unsigned?'), [
    { label: l10n.t('Signed'), description: l10n.t("two's complement"), value: false },
    { label: l10n.t('Unsigned'), value: true },
  ]);
  return unsigned === undefined ? undefined : { width, unsigned };
}

export async function askArchitecture(
  title: string,
  catalogue: Catalogue,
): Promise<Partial<Record<keyof Catalogue, string>> | undefined> {
  const itemsOf = (option: keyof Catalogue): (QuickPickItem & { value: string })[] =>
    catalogue[option].map(({ name, about }) => ({ label: name, detail: about, value: name }));
  const preset = await choose(title, l10n.t('Choose an architecture'), [
    { label: l10n.t('Choose each stage…'), value: '' },
    ...itemsOf('preset'),
  ]);
  if (preset !== '') return preset === undefined ? undefined : { preset };
  const encoding = await choose(
    title,
    l10n.t('How are the partial products made?'),
    itemsOf('encoding'),
  );
  const reduction =
    encoding &&
    (await choose(title, l10n.t('How are they reduced to two rows?'), itemsOf('reduction')));
  const adder = reduction && (await choose(title, l10n.t('Which final adder?'), itemsOf('adder')));
  return adder ? { encoding, reduction, adder } : undefined;
}

export async function askBound(
  title: string,
): Promise<{ maxDelay?: number; maxTransistors?: number } | undefined> {
  const bound = await choose(title, l10n.t('What should the search find?'), [
    { label: l10n.t('The whole front of cost against delay'), value: 'none' },
    { label: l10n.t('The fewest transistors within a delay'), value: 'maxDelay' },
    { label: l10n.t('The least delay within a number of transistors'), value: 'maxTransistors' },
  ]);
  if (bound === undefined || bound === 'none') return bound && {};
  const limit = await window.showInputBox({
    title,
    prompt:
      bound === 'maxDelay'
        ? l10n.t('The longest delay allowed')
        : l10n.t('The most transistors allowed'),
    ignoreFocusOut: true,
    validateInput: (text) =>
      Number.isFinite(Number(text)) && Number(text) > 0
        ? undefined
        : l10n.t('Give a number above 0.'),
  });
  return limit === undefined ? undefined : { [bound]: Number(limit) };
}
