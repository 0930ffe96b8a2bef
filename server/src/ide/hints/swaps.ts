// Instances on a critical path whose late signal could take a faster pin of the same function.
import * as l10n from '@vscode/l10n';
import { diagnose } from '../../common/diagnostic';
import { memoise, remembered } from '../../common/memo';
import type { Checkpoint } from '../../common/time-slice';
import type { ElaboratedModule } from '../../elaborate/module';
import { quoted } from '../../faults/fixes';
import { areInterchangeable } from '../../logic/truth-tables';
import { flatten } from '../../netlist/flatten';
import type { Instance } from '../../syntax/ast';
import { portDelays, slackOf, timingOf } from '../../timing/timing';
import type { ModuleText } from './module-text';
import type { Alternatives, Proposal } from './proposal';

const MOST_GATES = 4000;
const MOST_PORTS = 24;

interface Exchange {
  readonly slow: number;
  readonly fast: number;
}

/** Pairs of interchangeable ports, of which `fast` reaches some output sooner. */
const exchangesOf = memoise((child: ElaboratedModule): Exchange[] => {
  const { ports, totalGates, estimated } = child;
  if (estimated || totalGates > MOST_GATES || ports.length > MOST_PORTS) return [];
  const { circuit } = flatten(child);
  const delays = portDelays(circuit);
  const from = (port: number): typeof delays => delays.filter((x) => x.from === ports[port].name);
  const inputs = ports.flatMap(({ direction }, port) => (direction === 'input' ? port : []));
  return inputs
    .flatMap((slow) => inputs.map((fast) => ({ slow, fast })))
    .filter(
      ({ slow, fast }) =>
        from(slow).some((x) => from(fast).some((y) => x.to === y.to && y.delay < x.delay)) &&
        areInterchangeable(circuit, slow, fast),
    );
});

function swap(
  text: ModuleText,
  instance: Instance,
  { ports }: ElaboratedModule,
  { slow, fast }: Exchange,
): Proposal[] {
  const pins = [slow, fast].flatMap((port) => {
    const pin = instance.connections.find(({ name }, position) =>
      name ? name.name === ports[port].name : position === port,
    );
    if (!pin?.value || !text.isLiteral(pin)) return [];
    // `.a` has no brackets to put another signal in.
    return { pin, span: text.balanced(pin.value), isShort: pin.name?.last === pin.last };
  });
  if (pins.length < 2) return [];
  const values = pins.map(({ span }) => text.copy(span));
  const edits = pins.map(({ span, isShort }, side) =>
    text.replace(span, isShort ? `${values[side]}(${values[1 - side]})` : values[1 - side]),
  );
  const [late, early] = values.map(quoted);
  return [
    {
      code: 'late-input',
      spans: [pins[0].span],
      edits,
      title: l10n.t("Swap '{0}' and '{1}'", late, early),
      diagnose: (where, gain) =>
        diagnose('late-input', where, { late, early, pin: ports[fast].name, gain }),
    },
  ];
}

/** For each instance statement, with the widest gap between arrivals first. */
export async function swaps(
  text: ModuleText,
  designs: readonly ElaboratedModule[],
  checkpoint: Checkpoint,
): Promise<Alternatives[]> {
  const { ast } = text.module;
  const statements = new Map(
    text.items.flatMap((item) => (item.kind === 'instance' ? [[item.last, item] as const] : [])),
  );
  const found = new Map<Instance, Map<string, { lead: number; proposals: Proposal[] }>>();
  for (const design of designs) {
    const { circuit, instances, signalOf } = flatten(design);
    const [{ arrival }, slack] = [timingOf(circuit), slackOf(circuit)];
    for (const [parent, module] of instances.module.entries()) {
      if (module.ast !== ast) continue;
      for (const [position, { module: child, span }] of module.instances.entries()) {
        const base = instances.base[instances.firstChild[parent] + position];
        const signalAt = (port: number, bit: number): number =>
          signalOf[base + child.ports[port].firstBit + bit];
        for (const exchange of exchangesOf(child)) {
          let lead = 0;
          for (let bit = 0; bit < child.ports[exchange.slow].shape.width; bit++) {
            const [late, early] = [signalAt(exchange.slow, bit), signalAt(exchange.fast, bit)];
            if (slack[late] === 0) lead = Math.max(lead, arrival[late] - arrival[early]);
          }
          if (lead === 0) continue;
          const owner = statements.get(span.last);
          if (!owner) continue;
          const known = remembered(found, owner, () => new Map<string, never>());
          const key = `${exchange.slow} ${exchange.fast}`;
          if (lead > (known.get(key)?.lead ?? 0))
            known.set(key, { lead, proposals: swap(text, owner, child, exchange) });
        }
        await checkpoint();
      }
    }
  }
  return [...found.values()]
    .map((known) => [...known.values()].sort((x, y) => y.lead - x.lead))
    .sort(([x], [y]) => y.lead - x.lead)
    .map((ranked) => ranked.flatMap(({ proposals }) => proposals));
}
