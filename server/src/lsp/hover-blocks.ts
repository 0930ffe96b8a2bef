import * as l10n from '@vscode/l10n';
import type {
  BitTiming,
  Description,
  ModuleDescription,
  NetDescription,
  OperatorDescription,
  PinDelay,
} from '../workspace/results';
import type { Block } from './markup';
import { figure, figuresText } from './wording';

/** A bus with more runs than this lists its arrivals on one line. */
const MOST_ROWS = 10;
const MOST_ARRIVALS = 256;
const NONE = '–';

function pinTable(pinDelays: readonly PinDelay[], estimated: boolean): Block[] {
  if (pinDelays.length === 0) return [];
  const inputs = [...new Set(pinDelays.map(({ from }) => from))];
  const outputs = [...new Set(pinDelays.map(({ to }) => to))];
  const cell = (from: string, to: string): string => {
    const found = pinDelays.find((pin) => pin.from === from && pin.to === to);
    return found ? figure(found.delay, estimated) : NONE;
  };
  const rows = inputs.map((from) => [from, ...outputs.map((to) => cell(from, to))]);
  return [{ table: [[l10n.t('Delay'), ...outputs.map((to) => `→ ${to}`)], ...rows] }];
}

function moduleBlocks(description: ModuleDescription): Block[] {
  const { module, parameters, instance, cells, estimated, transistors } = description;
  const values = parameters.map(({ name, value }) => `${name} = ${value}`).join(', ');
  const type = values ? `${module} #(${values})` : module;
  const blocks: Block[] = [
    { title: instance?.name ? `${instance.name}: ${type}` : type },
    { text: figuresText(description) },
  ];
  if (instance && instance.count > 1)
    blocks.push({
      text: l10n.t(
        '{0} instances; {1} transistors at this size',
        figure(instance.count),
        figure(instance.count * transistors, estimated),
      ),
    });
  if (cells.length > 0) {
    const rows = cells.map((row) => [row.cell, figure(row.count), figure(row.transistors)]);
    blocks.push({ table: [[l10n.t('Gate'), l10n.t('Count'), l10n.t('Transistors')], ...rows] });
  }
  return [...blocks, ...pinTable(description.pinDelays, estimated)];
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

function busBlocks(
  { bits, estimated }: NetDescription,
  slackOf: (bit: BitTiming) => string,
): Block[] {
  const runs = runsOf(bits);
  const row = (bit: BitTiming): string[] => [
    bit.name,
    figure(bit.arrival, estimated),
    slackOf(bit),
    bit.driver,
  ];
  const heading = [l10n.t('Bits'), l10n.t('Arrival'), l10n.t('Slack'), l10n.t('Driver')];
  if (runs.length <= MOST_ROWS) return [{ table: [heading, ...runs.map(row)] }];

  const latest = bits.reduce((a, b) => (b.arrival > a.arrival ? b : a));
  const tightest = bits.reduce(
    (a, b) => ((b.slack ?? Infinity) < (a.slack ?? Infinity) ? b : a),
    latest,
  );
  const arrivals = bits.slice(0, MOST_ARRIVALS).map(({ arrival }) => figure(arrival, estimated));
  if (bits.length > MOST_ARRIVALS) arrivals.push('…');
  const notable = [{ ...latest, name: l10n.t('{0} (latest)', latest.name) }];
  if (tightest !== latest)
    notable.push({ ...tightest, name: l10n.t('{0} (least slack)', tightest.name) });
  return [
    { table: [heading, ...notable.map(row)] },
    { text: l10n.t('Arrivals from {0}: {1}', bits[0].name, arrivals.join(' ')) },
  ];
}

function netBlocks(net: NetDescription): Block[] {
  const { name, bits, design, estimated } = net;
  const slackOf = ({ slack }: BitTiming): string =>
    slack === undefined ? NONE : figure(slack, estimated);
  const origin = { text: l10n.t('Counted from the inputs of {0}.', design) };
  if (bits.length !== 1) return [{ title: name }, ...busBlocks(net, slackOf), origin];
  const [bit] = bits;
  const text = l10n.t(
    'arrival {0} · slack {1} · driver {2}',
    figure(bit.arrival, estimated),
    slackOf(bit),
    bit.driver,
  );
  return [{ title: bit.name }, { text }, origin];
}

function operatorBlocks({ cells, estimated }: OperatorDescription): Block[] {
  if (cells.length === 0) return [{ text: l10n.t('No gate: this is wiring or a constant.') }];
  return cells.flatMap((row) => [
    { title: row.count === 1 ? row.cell : `${figure(row.count)} × ${row.cell}` },
    { text: figuresText({ ...row, estimated }) },
  ]);
}

function blocksOf(description: Description): Block[] {
  switch (description.kind) {
    case 'module':
      return moduleBlocks(description);
    case 'net':
      return netBlocks(description);
    case 'operator':
      return operatorBlocks(description);
  }
}

export function hoverBlocks(description: Description): Block[] {
  const blocks = blocksOf(description);
  if (description.estimated)
    blocks.push({
      text: l10n.t('≈ is an estimate: word-level code was expanded, or a part is missing.'),
    });
  return blocks;
}
