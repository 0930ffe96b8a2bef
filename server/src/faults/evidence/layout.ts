import type { Cell, Formula } from '../../cells/cell';
import { IntList } from '../../common/int-list';
import { FIRST_INPUT, ZERO } from '../../netlist/circuit';
import type { ModuleModel } from './model';
import { NodeCode, UNDRIVEN } from './network';

/**
 * A module as two-input nodes: its signals, then the inner nodes of its cells, then its instances.
 * Every instance of it has the same layout, so a node is an instance's base plus an offset.
 */
export interface NodeLayout {
  readonly model: ModuleModel;
  /** Of its own nodes. Node `n` has the pins `2n` and `2n + 1`. */
  readonly codes: Int32Array;
  readonly sources: Int32Array;
  /** The inner nodes of gate `g` run from `innerStart[g]` up to `innerStart[g + 1]`. */
  readonly innerStart: Int32Array;
  readonly childOffset: readonly number[];
  readonly size: number;
  readonly bases: number[];
}

const codeOf = { and: NodeCode.And, or: NodeCode.Or, xor: NodeCode.Xor };

function layOut(
  model: ModuleModel,
  cells: readonly Cell[],
  children: readonly NodeLayout[],
): NodeLayout {
  const { firstGate, drivers, gateCell, pinStart, pins } = model;
  const [codes, sources, innerStart] = [new IntList(), new IntList(), new IntList()];
  const add = (source = ZERO): number => {
    codes.push(NodeCode.Buffer);
    sources.push(source);
    sources.push(ZERO);
    return codes.length - 1;
  };
  for (let wire = 0; wire < firstGate; wire++) add(drivers[wire] < 0 ? UNDRIVEN : drivers[wire]);
  gateCell.forEach(() => add());

  function operand(formula: Formula, gate: number): number {
    return formula.op === 'pin' ? pins[pinStart[gate] + formula.pin] : build(formula, gate, add());
  }

  function build(formula: Formula, gate: number, node: number): number {
    if (formula.op === 'not') {
      build(formula.operand, gate, node);
      codes.items[node] ^= NodeCode.InvertResult;
    } else if (formula.op === 'pin') {
      sources.items[node * 2] = operand(formula, gate);
    } else {
      const { op, operands } = formula;
      const rest = operands.length > 2 ? { op, operands: operands.slice(0, -1) } : operands[0];
      const both = [operand(rest, gate), operand(operands[operands.length - 1], gate)];
      sources.items.set(both, node * 2);
      codes.items[node] = codeOf[op];
    }
    return node;
  }

  gateCell.forEach((cell, gate) => {
    innerStart.push(codes.length);
    build(cells[cell].formula, gate, firstGate + gate);
  });
  innerStart.push(codes.length);

  let size = codes.length;
  const childOffset = model.instances.map(({ module }) => {
    size += children[module].size;
    return size - children[module].size;
  });
  return {
    model,
    codes: codes.toArray(),
    sources: sources.toArray(),
    innerStart: innerStart.toArray(),
    childOffset,
    size,
    bases: [],
  };
}

/** One bit of a port connection: the node that reads and the one that is read, as offsets. */
export interface Link {
  readonly port: number;
  readonly reader: number;
  readonly source: number;
}

export function linksOf(
  layouts: readonly NodeLayout[],
  parent: NodeLayout,
  position: number,
): Link[] {
  const { module, connections } = parent.model.instances[position];
  const links: Link[] = [];
  layouts[module].model.ports.forEach(({ firstBit, width, isInput }, port) => {
    for (let bit = 0; bit < width; bit++) {
      const inner = parent.childOffset[position] + firstBit + bit;
      const outer = connections[links.length];
      links.push({ port, reader: isInput ? inner : outer, source: isInput ? outer : inner });
    }
  });
  return links;
}

/** The whole design. Unlike a circuit it keeps every wire, since wiring can be at fault too. */
export interface FlatDesign {
  readonly layouts: readonly NodeLayout[];
  readonly codes: Int32Array;
  readonly sources: Int32Array;
  readonly inputs: readonly number[];
  readonly portBits: readonly number[];
}

export function flatDesign(modules: readonly ModuleModel[], cells: readonly Cell[]): FlatDesign {
  const layouts: NodeLayout[] = [];
  for (const model of modules) layouts.push(layOut(model, cells, layouts));
  const top = layouts[layouts.length - 1];
  const codes = new Int32Array(top.size);
  const sources = new Int32Array(top.size * 2);

  top.bases.push(0);
  for (const { bases, model, childOffset } of layouts.toReversed()) {
    model.instances.forEach(({ module }, position) => {
      for (const base of bases) layouts[module].bases.push(base + childOffset[position]);
    });
  }
  // Children first, so that their parents' connections overwrite their open input ports.
  for (const layout of layouts) {
    const links = layout.childOffset.flatMap((_, position) => linksOf(layouts, layout, position));
    for (const base of layout.bases) {
      codes.set(layout.codes, base);
      layout.sources.forEach((source, pin) => {
        sources[base * 2 + pin] = source < FIRST_INPUT ? source : base + source;
      });
      for (const { reader, source } of links)
        sources[(base + reader) * 2] = source < FIRST_INPUT ? source : base + source;
    }
  }

  const bitsOf = (ports: ModuleModel['ports']): number[] =>
    ports.flatMap(({ firstBit, width }) => Array.from({ length: width }, (_, at) => firstBit + at));
  const { ports } = top.model;
  const inputs = bitsOf(ports.filter(({ isInput }) => isInput));
  return { layouts, codes, sources, inputs, portBits: bitsOf(ports) };
}
