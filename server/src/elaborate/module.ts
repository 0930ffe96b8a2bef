import type { Library } from '../cells/cell';
import { firstWhere } from '../common/binary-search';
import type { Diagnostic } from '../common/diagnostic';
import type { Span } from '../common/place';
import type { ModuleAst } from '../syntax/ast';
import type { Shape } from './shape';

/** A module's signals are numbered: 0, 1 and x, then its wires, then its gates. */
export const FIRST_WIRE = 3;
/** In place of the driver of a wire that has none inside the module. */
export const NO_DRIVER = -1;

export interface Net {
  /** With the generate blocks around it: `row[2].sum`. */
  readonly name: string;
  readonly shape: Shape;
  /** The signal of its least significant bit; the others follow. */
  readonly firstBit: number;
  readonly span: Span;
}

export interface Port extends Net {
  readonly direction: 'input' | 'output';
}

/** Gate `g` drives signal `firstGate + g` and reads `pins[pinStart[g]]` up to `pins[pinStart[g + 1]]`. */
export interface Gates {
  readonly cell: Uint16Array;
  readonly pinStart: Int32Array;
  readonly pins: Int32Array;
  /** The expression or primitive that the gate stands for. */
  readonly span: readonly Span[];
  readonly estimated: Uint8Array;
}

export interface ChildInstance {
  readonly name: string;
  readonly module: ElaboratedModule;
  readonly span: Span;
  readonly moduleSpan: Span;
  readonly nameSpan: Span;
  /** For each bit of each of the child's ports, in order, the parent's signal. */
  readonly connections: Int32Array;
}

export interface FloatingInput {
  readonly name: string;
  readonly span: Span;
  readonly firstBit: number;
  readonly width: number;
  /** Absent on a library cell. */
  readonly inside?: { readonly module: ElaboratedModule; readonly firstBit: number };
}

/** In place of a signal. */
export const HIGH_IMPEDANCE = -1;

/** Where a module carries `z`. Besides these, a wire with no driver is `z`, and one that is wired to a `z` is too. */
export interface Floating {
  /** The wires that are driven by the constant `z`. */
  readonly tied: readonly number[];
  /** The same for connections: each is an instance and an offset. */
  readonly tiedPins: readonly (readonly [number, number])[];
  /** Wires that are never `z`: unassigned variables, and the outputs of buffers that cost no gate. */
  readonly firm: readonly number[];
  /** Four signals for each `?:` or `if` that may pass a `z`: output, select, when 1 and when 0. */
  readonly choices: Int32Array;
}

/** The flip-flops of a variable that a clocked procedure sets with `=`. */
export interface BlockingRegister {
  readonly name: string;
  /** The first such assignment. */
  readonly span: Span;
  readonly wires: readonly number[];
}

/** An array that is one block: it has no gates, and its read data are wires with no name and no driver. */
export interface RamBlock {
  readonly name: string;
  readonly span: Span;
  readonly words: number;
  readonly bits: number;
  /** Where its name stands. */
  readonly tokens: ReadonlySet<number>;
  /** A ROM that is too large to expand. */
  readonly isReadOnly: boolean;
  /** The signals at its ports. */
  readonly inputs: Int32Array;
}

/** Why a module's logic is not all there. */
export interface Gap {
  readonly cause: 'syntax' | 'missing' | 'data' | 'unsupported' | 'error' | 'limit';
  readonly module: string;
  /** The missing module, the data file, the construct or the limit. */
  readonly what?: string;
}

/** A module with one parameter set, as wires, library cells and instances. Never changes. */
export interface ElaboratedModule {
  readonly name: string;
  readonly file: string;
  readonly ast: ModuleAst;
  readonly library: Library;
  readonly parameters: readonly { readonly name: string; readonly value: string }[];
  /** In the order of their signals. */
  readonly nets: readonly Net[];
  readonly ports: readonly Port[];
  readonly firstGate: number;
  /** For each signal below `firstGate`, the signal that drives it. */
  readonly drivers: Int32Array;
  readonly gates: Gates;
  /** The last gates, which have no pins there. Here each has four: data, clock, clear and preset. */
  readonly registers: { readonly pins: Int32Array; readonly initial: Uint8Array };
  readonly blockingRegisters: readonly BlockingRegister[];
  /** The wires that nothing drives and an `if` or a `case` depends on. */
  readonly undrivenTests: readonly number[];
  /** The signals that are labels of a `case`. The last of a complete set may need no gate to read it. */
  readonly selects: readonly number[];
  /** The operands that a constant decides over, as in `a && ENABLE`. */
  readonly masked: readonly Span[];
  /** Words times width of its own tables of constants, whose logic is among its gates. */
  readonly romBits: number;
  readonly rams: readonly RamBlock[];
  readonly instances: readonly ChildInstance[];
  /** Each different module that it instantiates, even one too broken to connect. */
  readonly children: readonly ElaboratedModule[];
  readonly floatingInputs: readonly FloatingInput[];
  readonly floating: Floating;
  /** Four numbers for each mention of a net: its name's token, the net, and the offset and width selected. */
  readonly mentions: Int32Array;
  /** Two numbers for each bit of each operator: its token, and the gate that it became part of. */
  readonly operators: Int32Array;
  readonly diagnostics: readonly Diagnostic<Span>[];

  // These take in the whole hierarchy below.
  readonly totalGates: number;
  readonly totalSignals: number;
  readonly isClocked: boolean;
  readonly hasRam: boolean;
  readonly estimated: boolean;
  readonly gap?: Gap;
}

/** The module and each different module below it, parents before children. */
export function modulesWithin(top: ElaboratedModule): ElaboratedModule[] {
  const childrenFirst = new Set<ElaboratedModule>();
  const visit = (module: ElaboratedModule): void => {
    for (const child of module.children.toReversed()) if (!childrenFirst.has(child)) visit(child);
    childrenFirst.add(module);
  };
  visit(top);
  return [...childrenFirst].reverse();
}

/** The net that a signal is a bit of, if it has a name. */
export function netOf({ nets }: ElaboratedModule, signal: number): Net | undefined {
  const net = nets.at(
    firstWhere(0, nets.length, (at) => signal < nets[at].firstBit + nets[at].shape.width),
  );
  return net && net.firstBit <= signal ? net : undefined;
}
