import type { PortInfo } from '../../netlist/ports';
import { isIdentifier } from '../../syntax/print';

const NANOSECONDS_PER_PERIOD = 10;
/** Identifier codes are numbers written in the printable ASCII characters. */
const FIRST_DIGIT = 33;
const DIGITS = 94;

function codeOf(index: number): string {
  const digit = String.fromCharCode(FIRST_DIGIT + (index % DIGITS));
  return index < DIGITS ? digit : digit + codeOf(Math.floor(index / DIGITS));
}

function identifier(name: string): string {
  return isIdentifier(name) ? name : `\\${name.replace(/\s/g, '_')}`;
}

/** Nets that are joined share a trace. */
export interface Variable extends Pick<PortInfo, 'name' | 'width' | 'msb' | 'lsb'> {
  readonly trace: number;
}

/** Scopes are listed depth first, and the top has depth 0. */
export interface Scope {
  readonly name: string;
  readonly depth: number;
  readonly variables: readonly Variable[];
}

function declaration({ name, width, msb, lsb, trace }: Variable): string {
  const range = width > 1 ? ` [${msb}:${lsb}]` : '';
  return `$var wire ${width} ${codeOf(trace)} ${identifier(name)}${range} $end`;
}

/** A value change dump, in which a vector, or a clock cycle, lasts 10 ns. */
export class Dump {
  private lines = ['$version MulScope $end', '$timescale 1ns $end'];
  private previous: readonly string[] = [];
  private steps = 0;

  constructor(
    scopes: readonly Scope[],
    comment?: string,
    private readonly stepsPerPeriod = 1,
  ) {
    const { lines } = this;
    if (comment) lines.push(`$comment ${comment} $end`);
    scopes.forEach(({ name, depth, variables }, index) => {
      lines.push(`$scope module ${identifier(name)} $end`);
      for (const variable of variables) lines.push(declaration(variable));
      const nextDepth = scopes.at(index + 1)?.depth ?? 0;
      for (let open = depth; open >= nextDepth; open--) lines.push('$upscope $end');
    });
    lines.push('$enddefinitions $end');
  }

  /** Takes each trace's bits, most significant first. */
  add(traces: readonly string[]): void {
    const changes = traces.flatMap((bits, trace) => {
      if (bits === this.previous[trace]) return [];
      return bits.length > 1 ? `b${bits} ${codeOf(trace)}` : `${bits}${codeOf(trace)}`;
    });
    const step = this.steps === 0 ? ['$dumpvars', ...changes, '$end'] : changes;
    this.lines.push([this.time(), ...step].join('\n'));
    this.previous = traces;
    this.steps++;
  }

  /** The text that has not been taken yet. */
  take(): string {
    const text = [...this.lines, ''].join('\n');
    this.lines = [];
    return text;
  }

  /** The rest of the text. */
  end(): string {
    return `${this.take()}${this.time()}\n`;
  }

  private time(): string {
    return `#${(this.steps * NANOSECONDS_PER_PERIOD) / this.stepsPerPeriod}`;
  }
}

/** Whether a file that begins like this is a value change dump. */
export function looksLikeVcd(start: string): boolean {
  return /^\s*\$(?:date|version|timescale|comment|scope)\s/.test(start);
}
