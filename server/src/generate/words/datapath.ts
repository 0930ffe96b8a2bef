import { remembered } from '../../common/memo';
import { moduleText, rangeText } from '../../syntax/print';
import { startingWires, type Row, type Wire } from '../bits';
import type { Characteriser } from '../characteriser';
import { assignments, type DesignText } from '../design';
import { partText, type Part } from '../part';
import { Stage } from '../stage';
import type { VerilogWord, WordFormat } from './word';

/** A module with one output, `y`. */
export interface Block {
  /** Blocks of one kind are the same module. */
  readonly kind: string;
  readonly about: string;
  /** By port, with what drives it. */
  readonly inputs: Readonly<Record<string, VerilogWord>>;
  readonly output: WordFormat;
}

const LONGEST_LINE = 100;

/** A multiplier in the making, word by word: a top module that wires up blocks and registers. */
export class Datapath implements DesignText {
  readonly expectations: string[] = [];
  /** In all its tables so far. */
  romBits = 0;
  private protocol: string[] = [];
  private readonly ports: string[] = [];
  private readonly body: string[] = [];
  private readonly modules = new Map<string, string>();
  private readonly parts = new Map<string, Part>();

  constructor(
    readonly name: string,
    private readonly characteriser: Characteriser,
  ) {}

  /** Call it first, so that the controls lead the ports. */
  clocked(directive: string, controls: readonly string[] = []): void {
    this.protocol = [`mulscope: ${directive}`];
    this.ports.push('input  wire clk', ...controls);
  }

  input(name: string, format: WordFormat): VerilogWord {
    this.ports.push(`input  wire ${rangeText(format.width)}${name}`);
    return { ...format, text: name };
  }

  /** `product` is what it must equal, as a directive says it. */
  output(name: string, { text, width }: VerilogWord, product: string): void {
    this.ports.push(`output wire ${rangeText(width)}${name}`);
    this.expectations.push(`mulscope: expect ${name} == ${product}`);
    this.write(`assign ${name} = ${text};`);
  }

  write(...lines: readonly string[]): void {
    this.body.push(...lines);
  }

  heading(text: string): void {
    this.write(...(this.body.length > 0 ? [''] : []), `// ${text}`);
  }

  wire(name: string, { text, width, signed }: VerilogWord): VerilogWord {
    this.write(`wire ${rangeText(width)}${name} = ${text};`);
    return { text: name, width, signed };
  }

  register(name: string, { width, signed }: WordFormat): VerilogWord {
    this.write(`reg  ${rangeText(width)}${name};`);
    return { text: name, width, signed };
  }

  /** Places a block, whose result is the wire `name`. */
  place(
    name: string,
    block: Block,
    type: 'wire' | 'reg ',
    body: () => readonly string[],
  ): VerilogWord {
    const { kind, about, inputs, output } = block;
    const module = `${this.name}_${kind}`;
    const ports = [
      ...Object.entries(inputs).map(
        ([port, { width }]) => `input  wire ${rangeText(width)}${port}`,
      ),
      `output ${type} ${rangeText(output.width)}y`,
    ];
    remembered(this.modules, kind, () => moduleText(module, [about], ports, body()));
    const pins = [
      ...Object.entries(inputs).map(([port, { text }]) => `.${port}(${text}),`),
      `.y(${name})`,
    ];
    const line = `${module} u_${name} (${pins.join(' ')});`;
    this.write(
      `wire ${rangeText(output.width)}${name};`,
      ...(line.length <= LONGEST_LINE
        ? [line]
        : [`${module} u_${name} (`, ...pins.map((pin) => `    ${pin}`), ');']),
    );
    return { width: output.width, signed: output.signed, text: name };
  }

  /** A block of gates. `build` takes the bits of each input. */
  gates(name: string, block: Block, build: (stage: Stage, inputs: Wire[][]) => Row): VerilogWord {
    return this.place(name, block, 'wire', () => {
      const stage = new Stage(this.characteriser, block.output.width, (part) => {
        const module = `${this.name}_${part.name}`;
        this.parts.set(module, part);
        return module;
      });
      const inputs = Object.entries(block.inputs).map(([port, { width }]) =>
        startingWires(port, width),
      );
      const bits = stage.positive(build(stage, inputs));
      return [...stage.lines, ...assignments({ name: 'y', low: 0, bits })];
    });
  }

  text(comments: readonly string[]): string {
    const header = [...comments, ...this.expectations, ...this.protocol];
    return [
      moduleText(this.name, header, this.ports, this.body),
      ...this.modules.values(),
      ...[...this.parts].map(([name, part]) => partText(name, part)),
    ].join('\n');
  }
}
