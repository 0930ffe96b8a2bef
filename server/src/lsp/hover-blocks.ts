import * as l10n from '@vscode/l10n';
import { delayText, figure, formatFor, measuresOf, sizeText, titled } from '../common/units';
import type {
  BitTiming,
  Description,
  ModuleDescription,
  NetDescription,
  OperatorDescription,
} from '../workspace';
import type { Block } from './markup';
import { powerBlocks } from './power-wording';
import {
  captureText,
  parametersText,
  pathText,
  slackText,
  valueLines,
  whichText,
} from './timing-wording';
import { figuresText } from './wording';

/** A bus with more runs than this shows its arrivals as a grid. */
const MOST_ROWS = 6;
const MOST_COLUMNS = 6;
const MOST_ARRIVALS = 256;
const NONE = '–';

/** Outputs are the rows, since they are few and a hover is low. Too many inputs turn it round. */
function pinTable({ pinDelays, estimated, units, context }: ModuleDescription): Block[] {
  if (pinDelays.length === 0) return [];
  const inputs = [...new Set(pinDelays.map(({ from }) => from))];
  const outputs = [...new Set(pinDelays.map(({ to }) => to))];
  const time = formatFor([
    ...pinDelays.map(({ delay }) => delay),
    ...(context?.arrivals ?? []).map(({ arrival }) => arrival),
  ]);
  const cell = (from: string, to: string): string => {
    const found = pinDelays.find((pin) => pin.from === from && pin.to === to);
    return found ? time(found.delay, estimated) : NONE;
  };
  const table =
    inputs.length > Math.max(MOST_COLUMNS, outputs.length)
      ? [
          [titled(l10n.t('Delay to'), units.delay), ...outputs],
          ...inputs.map((from) => [
            l10n.t('from {0}', from),
            ...outputs.map((to) => cell(from, to)),
          ]),
        ]
      : [
          [titled(l10n.t('Delay from'), units.delay), ...inputs],
          ...outputs.map((to) => [l10n.t('to {0}', to), ...inputs.map((from) => cell(from, to))]),
        ];
  if (context) {
    const [, ...columns] = table[0];
    const rows = columns[0] === inputs[0] ? outputs : inputs;
    const arrivalAt = (name: string): string =>
      time(context.arrivals.find(({ port }) => port === name)?.arrival ?? 0, context.estimated);
    [l10n.t('Arrival'), ...rows.map(arrivalAt)].forEach((text, row) => table[row].push(text));
    table.push([l10n.t('Arrival'), ...columns.map(arrivalAt), '']);
  }
  return [{ table }];
}

function cellTable({ cells, units }: ModuleDescription): Block {
  const columns = measuresOf(units).map((measure) => {
    const sizes = cells.map((row) => row[measure] ?? 0);
    const format = formatFor(sizes);
    const title = measure === 'area' ? titled(l10n.t('Area'), units.area) : l10n.t('Transistors');
    return [title, ...sizes.map((size) => format(size))];
  });
  const rows = [
    [l10n.t('Gate'), l10n.t('Count')],
    ...cells.map(({ cell, count }) => [cell, figure(count)]),
  ];
  return { table: rows.map((row, at) => [...row, ...columns.map((column) => column[at])]) };
}

function moduleBlocks(description: ModuleDescription): Block[] {
  const { module, parameters, instance, cells, estimated, cost, units, context } = description;
  const type = parameters.length > 0 ? `${module} ${parametersText(parameters)}` : module;
  const blocks: Block[] = [
    {
      title: instance?.name ? `${instance.name}: ${type}` : type,
      detail: figuresText(description),
    },
    ...pinTable(description),
  ];
  if (description.romBits > 0)
    blocks.push({ text: l10n.t('ROM bits: {0}', figure(description.romBits)) });
  if (description.ramBits > 0)
    blocks.push({
      text: l10n.t('RAM bits: {0}, not counted in size or delay', figure(description.ramBits)),
    });
  if (context)
    blocks.push({
      text: l10n.t(
        'As {0} in {1}: {2}',
        pathText(context),
        context.design.module,
        slackText(context),
      ),
    });
  if (instance && instance.count > 1)
    blocks.push({
      text: l10n.t(
        '{0} instances; {1} at this size',
        figure(instance.count),
        sizeText(instance.count * cost, units, estimated),
      ),
    });
  if (cells.length > 0) blocks.push(cellTable(description));
  if (description.isUnloaded)
    blocks.push({ text: l10n.t('Delays are of the module alone, with no load on its outputs.') });
  return blocks;
}

/** Rows of arrivals, each after the name of its first bit. */
function arrivalGrid(bits: readonly BitTiming[]): string[] {
  const shown = bits.slice(0, MOST_ARRIVALS);
  const time = formatFor(shown.map(({ arrival }) => arrival));
  const figures = shown.map(({ arrival }) => time(arrival));
  const width = Math.max(...figures.map(({ length }) => length));
  const nameWidth = Math.max(...shown.map(({ name }) => name.length));
  const perRow = bits.length > 32 ? 16 : 8;
  const lines: string[] = [];
  for (let at = 0; at < shown.length; at += perRow) {
    const row = figures.slice(at, at + perRow).map((text) => text.padStart(width));
    lines.push(`${shown[at].name.padEnd(nameWidth)}  ${row.join(' ')}`);
  }
  return bits.length > shown.length ? [...lines, '…'] : lines;
}

function valueBlocks({ values }: NetDescription): Block[] {
  if (!values) return [];
  const lines = values
    .slice(0, MOST_ROWS)
    .flatMap((word) => valueLines(word).map((text) => `${word.name} = ${text}`));
  return [{ code: values.length > MOST_ROWS ? [...lines, '…'] : lines }];
}

/** Neighbouring bits with the same timing and driver, as one entry each. */
function runsOf(bits: readonly BitTiming[]): BitTiming[] {
  const runs: { first: BitTiming; last: BitTiming }[] = [];
  for (const bit of bits) {
    const run = runs.at(-1);
    const { arrival, slack, driver } = bit;
    if (run?.last.arrival === arrival && run.last.slack === slack && run.last.driver === driver)
      run.last = bit;
    else runs.push({ first: bit, last: bit });
  }
  return runs.map(({ first, last }) =>
    first === last ? first : { ...first, name: `${first.name} … ${last.name}` },
  );
}

function busBlocks({ bits, estimated, capture, shown: { units } }: NetDescription): Block[] {
  const runs = runsOf(bits);
  const time = formatFor(bits.flatMap(({ arrival, slack = 0 }) => [arrival, slack]));
  const row = ({ name, arrival, slack, driver }: BitTiming): string[] => [
    name,
    time(arrival, estimated),
    slack === undefined ? NONE : time(slack, estimated),
    driver,
  ];
  const times = [capture ? l10n.t('Launch from Q') : l10n.t('Arrival'), l10n.t('Slack')];
  const heading = [
    l10n.t('Bits'),
    ...times.map((title) => titled(title, units.delay)),
    l10n.t('Driver'),
  ];
  if (runs.length <= MOST_ROWS) return [{ table: [heading, ...runs.map(row)] }];

  const latest = bits.reduce((a, b) => (b.arrival > a.arrival ? b : a));
  const tightest = bits.reduce(
    (a, b) => ((b.slack ?? Infinity) < (a.slack ?? Infinity) ? b : a),
    latest,
  );
  const notable = [{ ...latest, name: l10n.t('{0} (latest)', latest.name) }];
  if (tightest !== latest)
    notable.push({ ...tightest, name: l10n.t('{0} (least slack)', tightest.name) });
  return [
    { table: [heading, ...notable.map(row)] },
    { code: arrivalGrid(bits).map((line) => (estimated ? `≈ ${line}` : line)) },
  ];
}

function originText({ shown, isClocked }: NetDescription): string {
  const [design, path, which] = [shown.design.module, pathText(shown), whichText(shown)];
  if (shown.path.length === 0)
    return isClocked
      ? l10n.t('Counted from the clock edge of {0}.', design)
      : l10n.t('Counted from the inputs of {0}.', design);
  return isClocked
    ? l10n.t('In {0} ({1}), counted from the clock edge of {2}.', path, which, design)
    : l10n.t('In {0} ({1}), counted from the inputs of {2}.', path, which, design);
}

function netBlocks(net: NetDescription): Block[] {
  const { name, bits, capture, estimated, shown } = net;
  const origin = { text: originText(net) };
  const data = capture ? [{ text: captureText(capture, shown) }] : [];
  if (bits.length !== 1)
    return [{ title: name }, ...valueBlocks(net), ...data, ...busBlocks(net), origin];
  const [bit] = bits;
  const [time, slack] = [bit.arrival, bit.slack].map((value) =>
    value === undefined ? NONE : delayText(value, shown.units, estimated),
  );
  const text = capture
    ? l10n.t('launch from Q {0} · slack {1} · driver {2}', time, slack, bit.driver)
    : l10n.t('arrival {0} · slack {1} · driver {2}', time, slack, bit.driver);
  return [
    { title: net.values ? `${bit.name} = ${net.values[0].bits}` : bit.name },
    ...data,
    { text },
    origin,
  ];
}

function operatorBlocks({ cells, estimated, units, isTypical }: OperatorDescription): Block[] {
  if (cells.length === 0) return [{ text: l10n.t('No gate: this is wiring or a constant.') }];
  const blocks = cells.flatMap((row) => [
    { title: row.count === 1 ? row.cell : `${figure(row.count)} × ${row.cell}` },
    { text: figuresText({ ...row, estimated, units }) },
  ]);
  const note = l10n.t('This is a typical delay. The real one depends on pin, edge and load.');
  return isTypical ? [...blocks, { text: note }] : blocks;
}

function ramBlocks({
  name,
  words,
  bits,
  isReadOnly,
}: Extract<Description, { kind: 'ram' }>): Block[] {
  const sizes = [words, bits / words, bits].map((size) => figure(size));
  const detail = l10n.t('{0} of {1} × {2} = {3} bits', isReadOnly ? 'ROM' : 'RAM', ...sizes);
  return [
    { title: name, detail },
    { text: l10n.t('It is one block. Its contents, size and delay are not modelled.') },
  ];
}

function blocksOf(description: Description): Block[] {
  switch (description.kind) {
    case 'module':
      return moduleBlocks(description);
    case 'net':
      return netBlocks(description);
    case 'ram':
      return ramBlocks(description);
    case 'operator':
      return operatorBlocks(description);
  }
}

export function hoverBlocks(description: Description): Block[] {
  const blocks = [...blocksOf(description), ...powerBlocks(description)];
  if (description.estimated || (description.kind === 'module' && description.context?.estimated))
    blocks.push({
      text: l10n.t('≈ is an estimate: word-level code was expanded, or a part is missing.'),
    });
  return blocks;
}
