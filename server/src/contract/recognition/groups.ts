import type { Circuit } from '../../netlist/circuit';
import { portWords, type Word } from '../../netlist/ports';

/** Port bits that may be a number. `signed` is as declared. */
export interface Group extends Word {
  /** How a spec writes it, where the name alone would say something else. */
  readonly text?: string;
  /** Declared like `[0:7]`, where designers differ on which end is the least significant. */
  readonly isAscending?: boolean;
}

/** Which bits may be the operands and the product. */
export interface PortLayout {
  readonly a: Group;
  readonly b: Group;
  readonly product: Group;
  /** Other outputs may hold part of the result, as in carry-save form, so a likeness is not enough. */
  readonly isDoubtful: boolean;
  /** The ports do not bear this grouping out, so only behaviour can. */
  readonly isGuessed?: boolean;
}

export function groupOf(name: string, bits: readonly number[]): Group {
  return { name, bits, width: bits.length, signed: false };
}

/** Vector ports, and runs of scalars such as `a0`, `a_0` or `a[0]`, in port order. */
export function namedGroups(circuit: Circuit, direction: 'input' | 'output'): Group[] {
  const ports = circuit.ports.filter((port) => port.direction === direction);
  const taken = new Set(circuit.ports.map(({ name }) => name));
  const groups: Group[] = [];
  const runs = new Map<string, { index: number; word: Word }[]>();
  portWords(circuit, direction).forEach((word, port) => {
    const match =
      word.width === 1 ? /^(.*?[^\d_])_*(?:(\d+)_?|[[(<](\d+)[\])>])$/.exec(word.name) : null;
    if (!match || taken.has(match[1])) {
      groups.push({ ...word, isAscending: ports[port].msb < ports[port].lsb });
      return;
    }
    const run = runs.get(match[1]) ?? [];
    runs.set(match[1], run);
    run.push({ index: Number(match[2] || match[3]), word });
  });

  for (const [name, run] of runs) {
    run.sort((x, y) => x.index - y.index);
    const words = run.map(({ word }) => word);
    const bits = words.map((word) => word.bits[0]);
    const isRun = run.length > 1 && run.every(({ index }, at) => index === run[0].index + at);
    for (const group of isRun ? [groupOf(name, bits)] : words) groups.push(group);
  }
  const first = ({ bits }: Group): number => bits.reduce((least, bit) => Math.min(least, bit));
  return groups.sort((x, y) => first(x) - first(y));
}

function fromOtherEnd(group: Group): Group {
  if (!group.isAscending) return group;
  return { ...group, bits: group.bits.toReversed(), text: `{<<{${group.name}}}` };
}

function joined(high: Group, low: Group): Group {
  return groupOf(`{${high.name}, ${low.name}}`, [...low.bits, ...high.bits]);
}

/** A module with more outputs than this is some larger block. */
const MOST_OUTPUT_GROUPS = 4;

/** The likeliest layout comes first. */
export function namedLayouts(a: Group, b: Group, outputs: readonly Group[]): PortLayout[] {
  if (outputs.length > MOST_OUTPUT_GROUPS) return [];
  const products = [...outputs];
  if (outputs.length === 2) {
    products.unshift(joined(outputs[0], outputs[1]), joined(outputs[1], outputs[0]));
  }
  const layouts = products.map((product) => ({
    a,
    b,
    product,
    isDoubtful: outputs.filter(({ width }) => width > 1).length > 1,
  }));
  const reversed = layouts
    .filter(
      ({ product }) => a.isAscending === true || b.isAscending === true || product.isAscending,
    )
    .map((layout) => ({
      ...layout,
      a: fromOtherEnd(a),
      b: fromOtherEnd(b),
      product: fromOtherEnd(layout.product),
    }));
  return [...layouts, ...reversed];
}
