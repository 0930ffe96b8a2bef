import { remembered } from '../common/memo';
import { moduleText, rangeText } from '../syntax/print';
import type { AdderStyle } from './adder-cells';
import { isWire, startingWires, type Bit, type Net, type Row } from './bits';
import type { Characteriser } from './characteriser';
import { partText, type Part } from './part';
import { netsText, Stage } from './stage';

export interface Operands {
  readonly a: number;
  readonly b: number;
  readonly signed: boolean;
}

/** A design that lacks only its opening comments. */
export interface DesignText {
  /** Its `expect` directives. */
  readonly expectations: readonly string[];
  text(comments: readonly string[]): string;
}

/** A vector between two stages, indexed by column. */
interface Bundle {
  readonly name: string;
  readonly low: number;
  readonly bits: readonly Bit[];
}

const BITS_PER_LINE = 6;

export function productText({ signed }: Pick<Operands, 'signed'>): string {
  return signed ? 'signed(a) * signed(b)' : 'a * b';
}

function declaration(prefix: string, { name, low, bits }: Bundle): string {
  return `${prefix}wire ${rangeText(bits.length, low)}${name}`;
}

export function assignments({ name, low, bits }: Bundle): string[] {
  const whole = netsText(bits);
  if (whole.split(',').length <= BITS_PER_LINE) return [`assign ${name} = ${whole};`];
  return Array.from({ length: Math.ceil(bits.length / BITS_PER_LINE) }, (_, line) => {
    const some = bits.slice(line * BITS_PER_LINE, (line + 1) * BITS_PER_LINE);
    return `assign ${name}${rangeText(some.length, low + line * BITS_PER_LINE)}= ${netsText(some)};`;
  });
}

function polarityNote({ name, low, bits }: Bundle): string[] {
  const columns = bits.flatMap((bit, index) => (isWire(bit) && bit.inverted ? low + index : []));
  return columns.length === 0 ? [] : [`// ${name} is inverted in columns ${columns.join(', ')}.`];
}

/** A multiplier being generated: a top module over a chain of stages, each a module that reads the one before. */
export class Design implements DesignText {
  transistors = 0;
  private readonly parts = new Map<string, Part>();
  private readonly modules: string[] = [];
  private readonly top: string[] = [];
  private isClocked = false;
  private readonly operandPorts: readonly Bundle[];
  private bundles: readonly Bundle[];
  /** By column, as the next stage sees them. */
  private rows: Row[];

  constructor(
    readonly name: string,
    readonly operands: Operands,
    private readonly characteriser: Characteriser,
    readonly style: AdderStyle = {},
  ) {
    this.operandPorts = (['a', 'b'] as const).map((port) => ({
      name: port,
      low: 0,
      bits: startingWires(port, operands[port]),
    }));
    this.bundles = this.operandPorts;
    this.rows = this.bundles.map(({ bits }) => bits);
  }

  /** `build` takes the rows of the stage before, at first the operands, and gives its own. */
  addStage(
    name: string,
    about: string,
    rowName: (row: number) => string,
    build: (stage: Stage, rows: readonly Row[]) => readonly Row[],
    style?: AdderStyle,
  ): readonly Row[] {
    const width = this.operands.a + this.operands.b;
    const stage = new Stage(this.characteriser, width, (part) => this.moduleOf(part), style);
    const rows = build(stage, this.rows).filter((row) => row.some((bit) => bit !== undefined));
    const outputs = rows.map((row, index): Bundle => {
      const name = rowName(index);
      const low = name === 'p' ? 0 : row.findIndex((bit) => bit !== undefined);
      const end = name === 'p' ? stage.width : row.findLastIndex((bit) => bit !== undefined) + 1;
      return {
        name,
        low,
        bits: Array.from({ length: end - low }, (_, offset) => row[low + offset]),
      };
    });
    stage.heading('Outputs');
    const ports = [
      ...this.bundles.map((bundle) => declaration('input  ', bundle)),
      ...outputs.map((bundle) => declaration('output ', bundle)),
    ];
    const body = [
      ...stage.lines,
      ...outputs.flatMap((bundle) => [...polarityNote(bundle), ...assignments(bundle)]),
    ];
    this.modules.push(moduleText(`${this.name}_${name}`, [about], ports, body));
    const pins = [...this.bundles, ...outputs].map((bundle) => `.${bundle.name}(${bundle.name})`);
    this.top.push(
      ...outputs
        .filter((bundle) => bundle.name !== 'p')
        .map((bundle) => `${declaration('', bundle)};`),
      `${this.name}_${name} ${name} (`,
      ...Array.from({ length: Math.ceil(pins.length / BITS_PER_LINE) }, (_, line) =>
        pins.slice(line * BITS_PER_LINE, (line + 1) * BITS_PER_LINE).join(', '),
      ).map((line, index, all) => `    ${line}${index < all.length - 1 ? ',' : ''}`),
      ');',
      '',
    );
    this.bundles = outputs;
    this.transistors += stage.transistors;
    return (this.rows = this.asInputs(outputs));
  }

  /** Registers the outputs of the last stage, which must be true wires. */
  addRegisters(): void {
    const names = this.bundles.map(({ name }) => name);
    this.bundles = this.bundles.map(({ name, low, bits }) => ({
      name: `${name}_reg`,
      low,
      bits: startingWires(name, bits.length),
    }));
    this.top.push(
      ...this.bundles.map(({ name, low, bits }) => `reg ${rangeText(bits.length, low)}${name};`),
      ...names.map((name) => `always @(posedge clk) ${name}_reg <= ${name};`),
      '',
    );
    this.rows = this.asInputs(this.bundles);
    this.isClocked = true;
  }

  /** Lets the last row pass by the stages that follow, until the function that this returns is called. */
  setAside(): () => void {
    const [bundles, rows] = [this.bundles.slice(-1), this.rows.slice(-1)];
    [this.bundles, this.rows] = [this.bundles.slice(0, -1), this.rows.slice(0, -1)];
    return () => {
      [this.bundles, this.rows] = [
        [...this.bundles, ...bundles],
        [...this.rows, ...rows],
      ];
    };
  }

  get expectations(): string[] {
    const latency = this.isClocked ? ['mulscope: latency 1'] : [];
    return [`mulscope: expect p == ${productText(this.operands)}`, ...latency];
  }

  text(comments: readonly string[]): string {
    const { a, b } = this.operands;
    const ports = [
      ...(this.isClocked ? ['input  wire clk'] : []),
      ...this.operandPorts.map((port) => declaration('input  ', port)),
      `output wire ${rangeText(a + b)}p`,
    ];
    const top = moduleText(
      this.name,
      [...comments, ...this.expectations],
      ports,
      this.top.slice(0, -1),
    );
    return [
      top,
      ...this.modules,
      ...[...this.parts].map(([name, part]) => partText(name, part)),
    ].join('\n');
  }

  private moduleOf(part: Part): string {
    const name = `${this.name}_${part.name}`;
    this.parts.set(name, part);
    return name;
  }

  /** A net that leaves on several pins is read from the first, so that one inverter serves them all. */
  private asInputs(bundles: readonly Bundle[]): Row[] {
    const pins = new Map<Net, Net>();
    return bundles.map(({ name, low, bits }) => [
      ...new Array<Bit>(low).fill(undefined),
      ...bits.map((bit, offset) =>
        isWire(bit)
          ? {
              net: remembered(pins, bit.net, () => ({
                name,
                index: low + offset,
                arrival: bit.net.arrival,
                activity: bit.net.activity,
              })),
              inverted: bit.inverted,
            }
          : bit,
      ),
    ]);
  }
}
