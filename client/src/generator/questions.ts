// Each gives undefined if the user backs out.
import { l10n, window, type QuickPickItem } from 'vscode';
import type {
  Catalogue,
  GenerateRequest,
  Listed,
  PresetOption,
  Units,
} from '../../../server/src/protocol';
import { plainText, titled } from '../common/text';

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

export type Architecture = Omit<GenerateRequest, 'width' | 'library'>;
type Refinement = Exclude<keyof Catalogue, 'preset' | 'encoding' | 'reduction' | 'adder'>;

const CONSTANTS = /^\s*[-+]?(\d+|0x[\da-f]+)\s*(,\s*[-+]?(\d+|0x[\da-f]+)\s*)*$/i;
const COUNT = /^\s*[1-9]\d*\s*$/;
const PIPELINE = Symbol();

function ask(
  title: string,
  prompt: string,
  isValid: (text: string) => boolean,
  advice: string,
): Thenable<string | undefined> {
  return window.showInputBox({
    title,
    prompt,
    ignoreFocusOut: true,
    validateInput: (text) => (isValid(text) ? undefined : advice),
  });
}

async function askOptions(
  title: string,
  takes: readonly PresetOption[],
  unsigned: boolean,
): Promise<Architecture | undefined> {
  let options: Architecture = {};
  if (takes.includes('constant')) {
    const constant = await ask(
      title,
      l10n.t('The constant, or several with commas, such as 93 or -5, 21'),
      (text) => CONSTANTS.test(text),
      l10n.t('Give whole numbers, with commas between them.'),
    );
    if (constant === undefined) return undefined;
    options = { constant };
  }
  if (takes.includes('digit')) {
    const digit = await ask(
      title,
      l10n.t('Bits in a digit, or nothing for the default'),
      (text) => text === '' || COUNT.test(text),
      l10n.t('Give a whole number above 0.'),
    );
    if (digit === undefined) return undefined;
    if (digit !== '') options = { ...options, digit: Number(digit) };
  }
  if (!takes.includes('magnitude') || unsigned) return options;
  const magnitude = await choose(title, l10n.t('How are the signs handled?'), [
    { label: l10n.t('By signed tables'), value: false },
    { label: l10n.t('By multiplying the magnitudes'), value: true },
  ]);
  return magnitude === undefined ? undefined : { ...options, magnitude };
}

/** With `stages`, only what can be cut into a pipeline is offered. */
export async function askArchitecture(
  title: string,
  catalogue: Catalogue,
  unsigned = false,
  stages?: number,
): Promise<Architecture | undefined> {
  const presets = catalogue.preset.filter(({ takes }) => !stages || takes?.includes('stages'));
  const chosen = await choose<Listed | typeof PIPELINE | 'each'>(
    title,
    l10n.t('Choose an architecture'),
    [
      { label: l10n.t('Choose each stage…'), value: 'each' },
      ...(stages ? [] : [{ label: l10n.t('Pipeline an architecture…'), value: PIPELINE } as const]),
      ...presets.map((preset) => ({ label: preset.name, detail: preset.about, value: preset })),
    ],
  );
  if (chosen === undefined) return undefined;
  if (chosen === PIPELINE) {
    const count = await ask(
      title,
      l10n.t('Stages in the pipeline'),
      (text) => COUNT.test(text),
      l10n.t('Give a whole number above 0.'),
    );
    return count === undefined
      ? undefined
      : askArchitecture(title, catalogue, unsigned, Number(count));
  }
  if (chosen === 'each') {
    const each = await askEachStage(title, catalogue);
    return each && askRefinements(title, catalogue, { ...each, stages });
  }
  const options = await askOptions(title, chosen.takes ?? [], unsigned);
  return options && { ...options, preset: chosen.name, stages };
}

async function askEachStage(
  title: string,
  catalogue: Catalogue,
): Promise<Architecture | undefined> {
  const itemsOf = (option: keyof Catalogue): (QuickPickItem & { value: string })[] =>
    catalogue[option].map(({ name, about }) => ({ label: name, detail: about, value: name }));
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

function refinementLabels(): Record<Refinement, string> {
  return {
    representation: l10n.t('Representation…'),
    converter: l10n.t('Converter…'),
    flow: l10n.t('Signal flow…'),
    fullAdder: l10n.t('Full adder…'),
    gating: l10n.t('Gating…'),
  };
}

async function askPositions(title: string, gating: string): Promise<Architecture | undefined> {
  const positions: { gateX?: number; gateY?: number } = {};
  for (const [option, operand, unless] of [
    ['gateX', 'a', 'y'],
    ['gateY', 'b', 'x'],
  ] as const) {
    if (gating === unless) continue;
    const bits = await ask(
      title,
      l10n.t('The low bits of {0} that stay active, or nothing for the default', operand),
      (text) => text === '' || COUNT.test(text),
      l10n.t('Give a whole number above 0.'),
    );
    if (bits === undefined) return undefined;
    if (bits !== '') positions[option] = Number(bits);
  }
  return positions;
}

/** What changes in the request. */
async function askRefinement(
  title: string,
  catalogue: Catalogue,
  option: Refinement,
): Promise<Architecture | undefined> {
  const name = await choose(title, refinementLabels()[option], [
    { label: l10n.t('Default'), value: '' },
    ...catalogue[option].map(({ name, about }) => ({ label: name, detail: about, value: name })),
  ]);
  if (name === undefined) return undefined;
  if (option !== 'gating') return { [option]: name || undefined };
  const ungated = { gating: undefined, gateX: undefined, gateY: undefined };
  if (name === '') return ungated;
  const positions = await askPositions(title, name);
  return positions && { ...ungated, ...positions, gating: name, registered: undefined };
}

/** Enter takes the design as it stands. Backing out of a refinement leads back to the list. */
async function askRefinements(
  title: string,
  catalogue: Catalogue,
  plain: Architecture,
): Promise<Architecture | undefined> {
  const labels = refinementLabels();
  const options = (Object.keys(labels) as Refinement[]).filter(
    (option) => option !== 'gating' || !plain.stages,
  );
  for (let request = plain; ;) {
    const registers = {
      label: l10n.t('Registers on the operands'),
      description: request.registered ? l10n.t('on') : undefined,
      value: 'registered',
    } as const;
    const chosen = await choose<Refinement | 'registered' | 'done'>(
      title,
      l10n.t('Generate it, or refine it for low power'),
      [
        { label: l10n.t('Generate'), value: 'done' },
        ...options.map((value) => ({ label: labels[value], description: request[value], value })),
        ...(plain.stages || request.gating ? [] : [registers]),
      ],
    );
    if (chosen === undefined || chosen === 'done') return chosen && request;
    const change =
      chosen === 'registered'
        ? { registered: !request.registered }
        : await askRefinement(title, catalogue, chosen);
    request = { ...request, ...change };
  }
}

export async function askBound(
  title: string,
  units: Units,
): Promise<
  | {
      maxDelay?: number;
      maxTransistors?: number;
      maxArea?: number;
      leastEnergyOn?: 'random' | 'narrow';
    }
  | undefined
> {
  const prompts = {
    maxDelay: titled(l10n.t('The longest delay allowed'), units.delay),
    maxTransistors: l10n.t('The most transistors allowed'),
    maxArea: titled(l10n.t('The largest area allowed'), units.area),
  };
  const isArea = units.cost === 'area';
  const kinds = [
    ['none', l10n.t('The whole front of cost against delay')],
    [
      'maxDelay',
      isArea
        ? l10n.t('The least area within a delay')
        : l10n.t('The fewest transistors within a delay'),
    ],
    ['maxTransistors', !isArea && l10n.t('The least delay within a number of transistors')],
    ['maxArea', units.area !== undefined && l10n.t('The least delay within an area')],
    ['random', l10n.t('The front of energy against delay, on random operands')],
    ['narrow', l10n.t('The front of energy against delay, on narrow operands')],
  ] as const;
  const bound = await choose(
    title,
    l10n.t('What should the search find?'),
    kinds.flatMap(([value, label]) => (label ? { label, value } : [])),
  );
  if (bound === undefined || bound === 'none') return bound && {};
  if (bound === 'random' || bound === 'narrow') return { leastEnergyOn: bound };
  const limit = await window.showInputBox({
    title,
    prompt: plainText(prompts[bound]),
    ignoreFocusOut: true,
    validateInput: (text) =>
      Number.isFinite(Number(text)) && Number(text) > 0
        ? undefined
        : l10n.t('Give a number above 0.'),
  });
  return limit === undefined ? undefined : { [bound]: Number(limit) };
}
