import type { PortInfo, VectorResult } from '../results';

const NANOSECONDS_PER_VECTOR = 10;
/** Identifier codes are numbers written in the printable ASCII characters. */
const FIRST_DIGIT = 33;
const DIGITS = 94;

function codeOf(index: number): string {
  const digit = String.fromCharCode(FIRST_DIGIT + (index % DIGITS));
  return index < DIGITS ? digit : digit + codeOf(Math.floor(index / DIGITS));
}

function identifier(name: string): string {
  return /^[A-Za-z_][\w$]*$/.test(name) ? name : `\\${name.replace(/\s/g, '_')}`;
}

function declaration({ name, width, msb, lsb }: PortInfo, index: number): string {
  const range = width > 1 ? ` [${msb}:${lsb}]` : '';
  return `$var wire ${width} ${codeOf(index)} ${identifier(name)}${range} $end`;
}

/** A value change dump of the ports, with each vector's settled values held for 10 ns. */
export function writeVcd(
  module: string,
  ports: readonly PortInfo[],
  results: readonly VectorResult[],
): string {
  const steps = results.flatMap((result, step) => {
    const changes = ports.flatMap(({ name, width }, index) => {
      const bits = result.ports[name];
      if (step > 0 && bits === results[step - 1].ports[name]) return [];
      return width > 1 ? `b${bits} ${codeOf(index)}` : `${bits}${codeOf(index)}`;
    });
    const time = `#${step * NANOSECONDS_PER_VECTOR}`;
    return step === 0 ? [time, '$dumpvars', ...changes, '$end'] : [time, ...changes];
  });
  return [
    '$version MulScope $end',
    '$timescale 1ns $end',
    `$scope module ${identifier(module)} $end`,
    ...ports.map(declaration),
    '$upscope $end',
    '$enddefinitions $end',
    ...steps,
    `#${results.length * NANOSECONDS_PER_VECTOR}`,
    '',
  ].join('\n');
}

/** Whether a file that begins like this is a value change dump. */
export function looksLikeVcd(start: string): boolean {
  return /^\s*\$(?:date|version|timescale|comment|scope)\s/.test(start);
}
