import { remembered } from '../common/memo';
import { rangeText } from '../syntax/print';
import type { SignalStatistics } from './activity';
import type { AdderStyle } from './adder-cells';
import { activityOf, flipped, isWire, ONE, type Bit, type Net, type Wire } from './bits';
import type { Characteriser, Variant } from './characteriser';
import { inverter } from './networks';
import type { Part } from './part';
import { roles, type Role } from './roles';

/** What one transistor is worth in units of delay, where a cell is chosen on the spot. */
const DELAY_PER_TRANSISTOR = 1;

/** The nets as they are, whatever their polarity: `{x[3:1], y, 1'b0}`. */
export function netsText(bits: readonly Bit[]): string {
  const parts: string[] = [];
  for (let high = bits.length - 1; high >= 0; high--) {
    const bit = bits[high];
    if (!isWire(bit)) {
      parts.push(bit === ONE ? "1'b1" : "1'b0");
      continue;
    }
    const { name, index } = bit.net;
    let count = 1;
    const follows = (next: Bit): boolean =>
      isWire(next) && next.net.name === name && next.net.index === (index ?? 0) - count;
    while (follows(bits[high - count])) count++;
    high -= count - 1;
    parts.push(
      index === undefined ? name : `${name}[${index}${count > 1 ? `:${index - count + 1}` : ''}]`,
    );
  }
  return parts.length === 1 ? parts[0] : `{${parts.join(', ')}}`;
}

/** The body of one module in the making. Inverters are put in where polarities do not meet. */
export class Stage {
  readonly lines: string[] = [];
  transistors = 0;
  private readonly inverses = new Map<Net, Net>();
  private readonly counts = new Map<string, number>();

  constructor(
    readonly characteriser: Characteriser,
    /** Columns in the product. */
    readonly width: number,
    private readonly moduleOf: (part: Part) => string,
    readonly style: AdderStyle = {},
  ) {}

  heading(text: string): void {
    if (this.lines.at(-1)?.startsWith('//')) this.lines.pop();
    else if (this.lines.length > 0) this.lines.push('');
    this.lines.push(`// ${text}`);
  }

  /** `stem_0`, `stem_1` and so on. */
  numbered(stem: string): string {
    const count = this.counts.get(stem) ?? 0;
    this.counts.set(stem, count + 1);
    return `${stem}_${count}`;
  }

  /** The same value on a net of the given polarity. */
  inPolarity(wire: Wire, inverted: boolean): Wire {
    if (wire.inverted === inverted) return wire;
    const { name, index } = wire.net;
    const invert = (): Net =>
      this.connect(inverter, `not_${name}${index === undefined ? '' : `_${index}`}`, [[wire]])[0][0]
        .net;
    return { net: remembered(this.inverses, wire.net, invert), inverted };
  }

  /** When the value is ready in true polarity. */
  readyAt({ net, inverted }: Wire): number {
    return net.arrival + (inverted ? this.characteriser.inverter.delay : 0);
  }

  positive(bits: readonly Bit[]): Bit[] {
    return Array.from(bits, (bit) => (isWire(bit) ? this.inPolarity(bit, false) : bit));
  }

  /** Bits by port, in and out, all in true polarity. */
  place(part: Part, name: string, inputs: readonly (readonly Bit[])[]): Wire[][] {
    return this.connect(
      part,
      name,
      inputs.map((bits) => this.positive(bits)),
    );
  }

  placeVariant(
    { part, invertedInputs, invertedOutputs }: Variant,
    name: string,
    inputs: readonly Wire[],
  ): Wire[] {
    const pins = inputs.map((wire, pin) => [
      this.inPolarity(wire, ((invertedInputs >> pin) & 1) === 1),
    ]);
    return this.connect(part, name, pins).map(([wire], pin) =>
      (invertedOutputs >> pin) & 1 ? flipped(wire) : wire,
    );
  }

  /** Takes the variant that suits the polarities and arrivals at hand. */
  placeBest(role: Role, name: string, inputs: readonly Wire[]): Wire[] {
    const { inverter: extra } = this.characteriser;
    const score = ({ invertedInputs, transistors, delays }: Variant): number => {
      let [cost, latest] = [transistors, 0];
      inputs.forEach(({ net, inverted }, pin) => {
        const differs = inverted !== (((invertedInputs >> pin) & 1) === 1);
        if (differs && !this.inverses.has(net)) cost += extra.transistors;
        const { outputs } = roles[role];
        latest = Math.max(
          latest,
          net.arrival +
            (differs ? extra.delay : 0) +
            Math.max(...delays.slice(pin * outputs, (pin + 1) * outputs)),
        );
      });
      return latest + cost * DELAY_PER_TRANSISTOR;
    };
    return this.placeVariant(
      this.characteriser
        .variants(role)
        .reduce((best, next) => (score(next) < score(best) ? next : best)),
      name,
      inputs,
    );
  }

  private connect(part: Part, name: string, inputs: readonly (readonly Bit[])[]): Wire[][] {
    const arrivals = this.characteriser.arrivals(
      part,
      inputs.flat().map((bit) => (isWire(bit) ? bit.net.arrival : 0)),
    );
    this.transistors += this.characteriser.transistors(part);
    const texts = new Map(part.inputs.map((port, index) => [port.name, netsText(inputs[index])]));
    const names = part.outputs.map((port) => (part.expression ? name : `${name}_${port.name}`));
    if (part.expression) {
      this.lines.push(
        `wire ${name} = ${part.expression.replace(/\w+/g, (pin) => texts.get(pin) ?? pin)};`,
      );
    } else {
      const ranges = part.outputs.map(({ width }) => rangeText(width));
      for (const range of new Set(ranges))
        this.lines.push(
          `wire ${range}${names.filter((_, index) => ranges[index] === range).join(', ')};`,
        );
      part.outputs.forEach((port, index) => texts.set(port.name, names[index]));
      this.lines.push(
        `${this.moduleOf(part)} ${name} (${[...texts].map(([port, text]) => `.${port}(${text})`).join(', ')});`,
      );
    }
    let activities: SignalStatistics[] | undefined;
    const activityAt = (output: number) => (): SignalStatistics =>
      (activities ??= this.characteriser.activities(part, inputs.flat().map(activityOf)))[output];
    let next = 0;
    return part.outputs.map(({ name: port, width }, at) =>
      Array.from({ length: width ?? 1 }, (_, bit) => ({
        net: {
          name: names[at],
          index: width === undefined ? undefined : bit,
          port,
          activity: activityAt(next),
          arrival: arrivals[next++],
        },
        inverted: false,
      })),
    );
  }
}
