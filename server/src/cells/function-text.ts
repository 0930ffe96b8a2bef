// A cell's function as libraries write it: Liberty's operators, and Verilog's.
import * as l10n from '@vscode/l10n';
import type { Formula, CellFunction } from './cell';
import { inverse, joined, pinOf } from './formula';

/** More than any real cell has; its truth table still takes no time. */
export const MOST_PINS = 12;
const MOST_TOKENS = 2000;
const TOKEN = /[A-Za-z_][\w$]*(?:\[\d+\])?|&&|\|\||\S/g;
const NAME = /^[A-Za-z_01]/;

export class BadFunction extends Error {}

type Join = 'or' | 'and' | 'xor';

const SYMBOLS: Record<Join, readonly string[]> = {
  or: ['+', '|', '||'],
  and: ['*', '&', '&&'],
  xor: ['^'],
};

/** The loosest operator first. The two languages disagree on where `^` stands. */
const PRECEDENCE = {
  liberty: ['or', 'and', 'xor'],
  verilog: ['or', 'xor', 'and'],
} as const satisfies Record<string, readonly Join[]>;

/** `0` and `1` come back as pins of those names. Throws BadFunction. */
export function parseFunction(text: string, dialect: keyof typeof PRECEDENCE): CellFunction {
  const tokens = text.match(TOKEN) ?? [];
  const pins: string[] = [];
  let next = 0;
  const take = (...symbols: readonly string[]): boolean =>
    symbols.includes(tokens[next]) && ++next > 0;
  const unexpected = (): BadFunction =>
    new BadFunction(
      next < tokens.length
        ? l10n.t('"{0}" is out of place', tokens[next])
        : l10n.t('it ends too early'),
    );

  function primary(): Formula {
    if (take('(')) {
      const inner = choice();
      if (take(')')) return inner;
    } else if (NAME.test(tokens.at(next) ?? '')) {
      const name = tokens[next++];
      return pinOf(pins.includes(name) ? pins.indexOf(name) : pins.push(name) - 1);
    }
    throw unexpected();
  }

  function factor(): Formula {
    if (take('!', '~')) return inverse(factor());
    let result = primary();
    while (take("'")) result = inverse(result);
    return result;
  }

  function chain(level: number): Formula {
    const op = PRECEDENCE[dialect].at(level);
    if (!op) return factor();
    // In Liberty, two operands side by side are an AND.
    const adjoins = (): boolean =>
      op === 'and' && dialect === 'liberty' && /^[\w(!]/.test(tokens.at(next) ?? '');
    const operands = [chain(level + 1)];
    while (take(...SYMBOLS[op]) || adjoins()) operands.push(chain(level + 1));
    return joined(op, operands);
  }

  function choice(): Formula {
    const select = chain(0);
    if (!take('?')) return select;
    const whenOne = choice();
    if (!take(':')) throw unexpected();
    return joined('or', [
      joined('and', [select, whenOne]),
      joined('and', [inverse(select), choice()]),
    ]);
  }

  if (tokens.length > MOST_TOKENS) throw new BadFunction(l10n.t('it is too long'));
  const formula = choice();
  if (next < tokens.length) throw unexpected();
  if (pins.length > MOST_PINS) throw new BadFunction(l10n.t('it has over {0} pins', MOST_PINS));
  return { pins, formula };
}
