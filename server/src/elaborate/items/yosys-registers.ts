import { Op } from '../../cells/patterns';
import type { Expression, Instance } from '../../syntax/ast';
import { Flag, ONE, ZERO } from '../bits/graph';
import type { Frame, ModuleContext, WiredStorage } from '../context';
import { notConstant } from '../expressions/evaluate';
import { bindTarget, hasWires, writesOf } from '../expressions/target';
import type { Register } from '../procedural/registers';
import { vectorShape } from '../shape';

/** A flip-flop or a latch. */
export interface YosysRegister {
  readonly inputs: readonly string[];
  readonly output: 'Q';
  build(
    context: ModuleContext,
    inputs: readonly number[],
    held: number,
  ): Pick<Register, 'kind' | 'pins'>;
}

/** One member of a family, with its pins connected. */
class Wiring {
  /** `options` has the letter that the cell's name gives each control pin, and `V`, the reset value. */
  constructor(
    private readonly context: ModuleContext,
    private readonly options: ReadonlyMap<string, string>,
    private readonly nodes: ReadonlyMap<string, number>,
    private readonly held: number,
  ) {}

  /** `R` wins over `S`. */
  asynchronous(): Pick<Register, 'kind' | 'pins'> {
    const { graph } = this.context;
    let [clear, preset] = [ZERO, ZERO];
    if (this.nodes.has('L')) {
      clear = graph.gate(Op.And, this.active('L'), this.context.inverse(this.pin('AD')));
      preset = graph.gate(Op.And, this.active('L'), this.pin('AD'));
    } else if (this.nodes.has('S')) {
      clear = this.active('R');
      preset = graph.gate(Op.And, this.active('S'), this.inactive('R'));
    } else if (this.options.get('V') === '1') preset = this.active('R');
    else if (this.nodes.has('R')) clear = this.active('R');
    return this.flipFlop(this.enabled(this.pin('D')), clear, preset);
  }

  resetOverEnable(): Pick<Register, 'kind' | 'pins'> {
    return this.flipFlop(this.reset(this.enabled(this.pin('D'))));
  }

  enableOverReset(): Pick<Register, 'kind' | 'pins'> {
    return this.flipFlop(this.enabled(this.reset(this.pin('D'))));
  }

  /** A set or a reset opens the latch and forces its data. */
  latch(): Pick<Register, 'kind' | 'pins'> {
    const { graph } = this.context;
    const open = ['E', 'S', 'R']
      .filter((pin) => this.nodes.has(pin))
      .map((pin) => this.active(pin))
      .reduce((a, b) => graph.gate(Op.Or, a, b));
    let data = this.pin('D');
    if (!this.nodes.has('D')) data = this.inactive('R');
    else if (this.nodes.has('S')) data = this.reset(graph.gate(Op.Or, this.active('S'), data));
    else if (this.nodes.has('R')) data = this.reset(data);
    return { kind: 'latch', pins: [data, open, ZERO, ZERO] };
  }

  private flipFlop(data: number, clear = ZERO, preset = ZERO): Pick<Register, 'kind' | 'pins'> {
    const kind = this.options.get('C') === 'P' ? 'rising' : 'falling';
    return { kind, pins: [data, this.pin('C'), clear, preset] };
  }

  private enabled(data: number): number {
    if (!this.nodes.has('E')) return data;
    const [whenOne, whenZero] =
      this.options.get('E') === 'P' ? [data, this.held] : [this.held, data];
    return this.context.graph.multiplexer(this.pin('E'), whenOne, whenZero, Flag.Written);
  }

  private reset(data: number): number {
    const { graph } = this.context;
    return this.options.get('V') === '1'
      ? graph.gate(Op.Or, this.active('R'), data)
      : graph.gate(Op.And, this.inactive('R'), data);
  }

  private pin(name: string): number {
    return this.nodes.get(name) ?? ZERO;
  }

  private active(pin: string): number {
    return this.options.get(pin) === 'P' ? this.pin(pin) : this.context.inverse(this.pin(pin));
  }

  private inactive(pin: string): number {
    return this.options.get(pin) === 'N' ? this.pin(pin) : this.context.inverse(this.pin(pin));
  }
}

type Style = 'asynchronous' | 'resetOverEnable' | 'enableOverReset' | 'latch';

/** What each letter of the name's suffix is about, and the inputs in the order of Yosys's simcells.v. */
const families: [name: string, suffix: string, inputs: string, style: Style][] = [
  ['DFF', 'C', 'D C', 'asynchronous'],
  ['DFF', 'CRV', 'D C R', 'asynchronous'],
  ['DFFE', 'CE', 'D C E', 'asynchronous'],
  ['DFFE', 'CRVE', 'D C R E', 'asynchronous'],
  ['DFFSR', 'CSR', 'C S R D', 'asynchronous'],
  ['DFFSRE', 'CSRE', 'C S R E D', 'asynchronous'],
  ['ALDFF', 'CL', 'D C L AD', 'asynchronous'],
  ['ALDFFE', 'CLE', 'D C L AD E', 'asynchronous'],
  ['SDFF', 'CRV', 'D C R', 'resetOverEnable'],
  ['SDFFE', 'CRVE', 'D C R E', 'resetOverEnable'],
  ['SDFFCE', 'CRVE', 'D C R E', 'enableOverReset'],
  ['DLATCH', 'E', 'E D', 'latch'],
  ['DLATCH', 'ERV', 'E R D', 'latch'],
  ['DLATCHSR', 'ESR', 'E S R D', 'latch'],
  ['SR', 'SR', 'S R', 'latch'],
];

function spellingsOf(suffix: string): string[] {
  if (suffix === '') return [''];
  const letters = suffix.startsWith('V') ? ['0', '1'] : ['N', 'P'];
  return spellingsOf(suffix.slice(1)).flatMap((rest) => letters.map((letter) => letter + rest));
}

export const yosysRegisters: ReadonlyMap<string, YosysRegister> = new Map(
  families.flatMap(([name, suffix, pins, style]) =>
    spellingsOf(suffix).map((spelling): [string, YosysRegister] => {
      const inputs = pins.split(' ');
      const options = new Map(Array.from(suffix, (about, index) => [about, spelling[index]]));
      const build: YosysRegister['build'] = (context, nodes, held) => {
        const connected = new Map(inputs.map((pin, index) => [pin, nodes[index]]));
        return new Wiring(context, options, connected, held)[style]();
      };
      return [`$_${name}_${spelling}_`, { inputs, output: 'Q', build }];
    }),
  ),
);

/**
 * Builds one register for each entry of `inputs`. Each is a bit of the net on `Q`, and is named after
 * it. If `Q` does not fit, they get a net of their own, whose wires are returned.
 */
export function addYosysRegisters(
  frame: Frame,
  instance: Instance,
  cell: YosysRegister,
  inputs: readonly (readonly number[])[],
  output: Expression | undefined,
): number[] | undefined {
  const { context, scope } = frame;
  const add = (net: WiredStorage, bit: number, index: number): number => {
    const held = net.wires.first + bit;
    const { kind, pins } = cell.build(context, inputs[index], held);
    context.addRegister(kind, net, bit, instance, pins);
    return held;
  };
  const target = output && bindTarget(frame, output);
  const writes = target ? writesOf(target, 0n) : [];
  const connected = writes.reduce((sum, { width }) => sum + width, 0);
  if (target?.width !== inputs.length || connected !== inputs.length) {
    const span = instance.name ?? instance.module;
    const shape = vectorShape(inputs.length, false);
    const net = context.addNet(`${scope.prefix}${span.name}.Q`, span, shape);
    return inputs.map((_, index) => add(net, index, index));
  }
  let index = 0;
  for (const { storage, source, offset, width, when } of writes) {
    if (when !== ONE || !hasWires(storage)) throw notConstant(source);
    for (let bit = offset; bit < offset + width; bit++) add(storage, bit, index++);
  }
  return undefined;
}
