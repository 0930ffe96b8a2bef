// Splits the view of a gated design into its modes. In each, the signals that choose the mode are
// constants, what the idle parts hold drops out, and a plain multiplier is left.
import { carriedOver } from '../../contract/clocked/views';
import { wordsIn, type Spec } from '../../contract/spec';
import { Bdd } from '../../logic/bdd';
import { evaluateCircuit } from '../../logic/evaluate';
import { TernaryGraph, type Ternary } from '../../logic/ternary';
import { circuitOf } from '../../logic/to-circuit';
import { FIRST_INPUT, ONE, UNKNOWN, ZERO, type Circuit } from '../../netlist/circuit';
import { portWords } from '../../netlist/ports';
import { withNarrowResult } from './narrow-result';

const BDD_NODES_PER_GATE = 600;
const MOST_BDD_NODES = 1_000_000;
const MOST_MODES = 32;
const NO_DIAGRAM = -1;

/** An input port that the spec reads whole, and in one way. */
interface Operand {
  readonly name: string;
  readonly signals: Int32Array;
  readonly signed: boolean;
}

export interface ModeView {
  readonly view: Circuit;
  readonly spec: Spec;
}

/** Values of the operands, all of which fit in `widths`. */
interface Mode {
  readonly widths: readonly number[];
  readonly diagram: number;
}

function operandsIn(view: Circuit, { left, right, when }: Spec): Operand[] {
  const read = [left, right, when].flatMap(wordsIn);
  return portWords(view).flatMap(({ bits }, port) => {
    const { name, direction, signals } = view.ports[port];
    const words = read.filter((word) => word.bits.some((bit) => bits.includes(bit)));
    const isWhole = words.every(
      (word) => word.bits.join() === bits.join() && word.signed === words[0].signed,
    );
    return direction === 'input' && words.length > 0 && isWhole
      ? { name, signals, signed: words[0].signed }
      : [];
  });
}

/** A view has only NOT, AND and XOR gates. */
function* gatesOf(view: Circuit): Generator<{ signal: number; op: string; x: number; y: number }> {
  const { firstGate, gateCell, cells, pins, pinStart } = view;
  for (let gate = 0; gate < gateCell.length; gate++) {
    const [x, y] = [pins[pinStart[gate]], pins[pinStart[gate + 1] - 1]];
    yield { signal: firstGate + gate, op: cells[gateCell[gate]].formula.op, x, y };
  }
}

class Splitter {
  private readonly bdd = new Bdd();
  /** Of the signals that are simple functions of the operands. */
  private readonly diagrams: Int32Array;
  /** For each operand and signal, the lowest bit that it reads. */
  private readonly lowest: Int32Array[];
  /** The signals with a diagram that decide whether a held value reaches the result. */
  private readonly guards = new Set<number>();

  constructor(
    private readonly view: Circuit,
    private readonly operands: readonly Operand[],
  ) {
    const { bdd } = this;
    const size = view.firstGate + view.gateCell.length;
    const diagrams = (this.diagrams = new Int32Array(size).fill(NO_DIAGRAM));
    this.lowest = operands.map(({ signals }) => new Int32Array(size).fill(signals.length));
    operands.forEach(({ signals }, operand) =>
      signals.forEach((signal, bit) => {
        diagrams[signal] = bdd.within(1, () => bdd.variable(signal)) ?? NO_DIAGRAM;
        this.lowest[operand][signal] = bit;
      }),
    );
    const isOld = new Uint8Array(size).fill(1, UNKNOWN, FIRST_INPUT);
    const isBare = new Uint8Array(size).fill(1, FIRST_INPUT, view.firstGate);
    for (const { signal, op, x, y } of gatesOf(view)) {
      isOld[signal] = isOld[x] | isOld[y];
      isBare[signal] = op === 'not' ? isBare[x] : 0;
      for (const lowest of this.lowest) lowest[signal] = Math.min(lowest[x], lowest[y]);
      for (const [guard, other] of op === 'and' && isOld[signal]
        ? [
            [x, y],
            [y, x],
          ]
        : [])
        // An operand's own bit is data, unless it decides whether a register keeps its value.
        if (diagrams[guard] !== NO_DIAGRAM && (!isBare[guard] || other === UNKNOWN))
          this.guards.add(guard);
      if (diagrams[x] === NO_DIAGRAM || diagrams[y] === NO_DIAGRAM) continue;
      if (op === 'not') diagrams[signal] = diagrams[x] ^ 1;
      else if (bdd.size < MOST_BDD_NODES)
        diagrams[signal] =
          bdd.within(BDD_NODES_PER_GATE, () =>
            bdd[op === 'and' ? 'and' : 'xor'](diagrams[x], diagrams[y]),
          ) ?? NO_DIAGRAM;
    }
  }

  /** They cover every value of the operands, whichever guards were found. */
  modes(): Mode[] {
    const limits = this.operands.map(() => new Set<number>());
    const deciding = [...this.guards].filter((guard) => {
      const own = this.operands.map(({ signals, signed }, operand) => {
        const width = this.lowest[operand][guard] + Number(signed);
        return width > 0 && width < signals.length ? [width] : [];
      });
      if (new Set(this.levelsOf(guard, this.modesAt(own))).size < 2) return false;
      own.forEach((widths, operand) => widths.forEach((width) => limits[operand].add(width)));
      return true;
    });
    const count = limits.reduce((product, { size }) => product * (size + 1), 1);
    const classes = this.modesAt(limits.map((widths) => (count > MOST_MODES ? [] : [...widths])));
    // Widths that no guard tells apart use the same multiplier, which is easiest to prove whole.
    const byLevels = new Map<string, Mode>();
    for (const mode of classes) {
      const key = deciding.map((guard) => this.levelsOf(guard, [mode])).join();
      byLevels.set(key, this.joined(mode, byLevels.get(key) ?? mode));
    }
    return [...byLevels.values()];
  }

  private joined(x: Mode, y: Mode): Mode {
    const { bdd } = this;
    return {
      widths: x.widths.map((width, operand) => Math.max(width, y.widths[operand])),
      diagram:
        bdd.within(MOST_BDD_NODES, () => bdd.and(x.diagram ^ 1, y.diagram ^ 1) ^ 1) ?? bdd.one,
    };
  }

  /** For each mode, the signals that depend on nothing but the mode. */
  constantsIn(modes: readonly Mode[]): Map<number, Ternary>[] {
    const constants = modes.map(() => new Map<number, Ternary>());
    for (let signal = this.view.firstGate; signal < this.diagrams.length; signal++)
      this.levelsOf(signal, modes)?.forEach((level, mode) => constants[mode].set(signal, level));
    return constants;
  }

  private levelsOf(signal: number, modes: readonly Mode[]): Ternary[] | undefined {
    const [{ bdd }, diagram] = [this, this.diagrams[signal]];
    if (diagram === NO_DIAGRAM) return undefined;
    const levels: Ternary[] = [];
    for (const mode of modes) {
      const both = bdd.within(BDD_NODES_PER_GATE * 4, () => bdd.and(mode.diagram, diagram));
      if (both !== 0 && both !== mode.diagram) return undefined;
      levels.push(both === 0 ? ZERO : ONE);
    }
    return levels;
  }

  private modesAt(limits: readonly (readonly number[])[]): Mode[] {
    const { bdd } = this;
    const build = (): Mode[] =>
      this.operands.reduce<Mode[]>(
        (modes, operand, index) => {
          const widths = [...limits[index], operand.signals.length].sort((x, y) => x - y);
          const fits = widths.map((width) => this.fits(operand, width));
          return modes.flatMap((mode) =>
            widths.map((width, at) => ({
              widths: [...mode.widths, width],
              diagram: bdd.and(
                mode.diagram,
                bdd.and(fits[at], at > 0 ? fits[at - 1] ^ 1 : bdd.one),
              ),
            })),
          );
        },
        [{ widths: [], diagram: bdd.one }],
      );
    const whole = { widths: this.operands.map(({ signals }) => signals.length), diagram: bdd.one };
    return bdd.within(MOST_BDD_NODES, build) ?? [whole];
  }

  private fits({ signals, signed }: Operand, width: number): number {
    const { bdd, diagrams } = this;
    const fill = signed ? diagrams[signals[width - 1]] : 0;
    return signals
      .subarray(width)
      .reduceRight((all, signal) => bdd.and(all, bdd.xor(diagrams[signal], fill) ^ 1), bdd.one);
  }
}

/** Equal to the view wherever the operands are in the mode. Narrow operands have narrow ports. */
function restricted(
  view: Circuit,
  operands: readonly Operand[],
  { widths }: Mode,
  constants: ReadonlyMap<number, Ternary>,
): Circuit {
  const logic = new TernaryGraph();
  const values = new Int32Array(view.firstGate + view.gateCell.length);
  values.set([ZERO, ONE, UNKNOWN]);
  for (let signal = FIRST_INPUT; signal < view.firstGate; signal++) values[signal] = logic.input();
  operands.forEach(({ signals, signed }, operand) => {
    const fill = signed ? values[signals[widths[operand] - 1]] : ZERO;
    for (const signal of signals.subarray(widths[operand])) values[signal] = fill;
  });
  evaluateCircuit(logic, view, values, constants);
  const ports = view.ports.map(({ signals, ...port }) => {
    const operand = operands.findIndex(({ name }) => name === port.name);
    const kept = operand < 0 ? signals : signals.subarray(0, widths[operand]);
    return { ...port, values: Array.from(kept, (signal) => values[signal]) };
  });
  const isOther = ({ name }: { name: string }): boolean => name.includes('@');
  return circuitOf(
    logic,
    ports.filter((port) => !isOther(port)),
    ports.filter(isOther),
  );
}

/** The spec holds on the view if it holds on each of these. One that fails need not show a fault. */
export function splitByMode(view: Circuit, spec: Spec): ModeView[] {
  const operands = operandsIn(view, spec);
  const splitter = new Splitter(view, operands);
  const modes = splitter.modes();
  const constants = splitter.constantsIn(modes);
  return modes.map((mode, index) => {
    const narrow = restricted(view, operands, mode, constants[index]);
    return withNarrowResult({ view: narrow, spec: carriedOver(spec, view, narrow) });
  });
}
