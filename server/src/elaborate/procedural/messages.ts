// `$error`, `$fatal` and `$warning`, where the parameters alone lead to them.
import * as l10n from '@vscode/l10n';
import { diagnose } from '../../common/diagnostic';
import type { Expression, StatementOf } from '../../syntax/ast';
import { integerOf } from '../bits/value';
import type { Frame } from '../context';
import { isOfConstants, typedValue } from '../expressions/evaluate';
import { Refusal } from '../refusal';

const RADICES: Readonly<Partial<Record<string, number>>> = { b: 2, o: 8, h: 16, x: 16 };
const LONGEST_TEXT = 500;

function stringOf(argument: Expression): string | undefined {
  return argument.kind === 'number' ? argument.text : undefined;
}

/** A value that is not known at elaboration shows as `?`. */
function shown(frame: Frame, argument: Expression | undefined, format: string): string {
  if (!argument) return '?';
  if (argument.kind === 'call' && argument.name === '$sformatf')
    return formatted(frame, argument.args);
  try {
    const { value, ...type } = typedValue(frame, argument);
    if (typeof value !== 'bigint') return '?';
    if (format !== 's')
      return (format in RADICES ? value : integerOf(value, type)).toString(RADICES[format]);
    const digits = value.toString(16);
    const bytes = digits.padStart(digits.length + (digits.length % 2), '0').match(/../g) ?? [];
    return (
      stringOf(argument) ?? bytes.map((byte) => String.fromCharCode(parseInt(byte, 16))).join('')
    );
  } catch (error) {
    if (error instanceof Refusal) return '?';
    throw error;
  }
}

function formatted(frame: Frame, args: readonly Expression[]): string {
  const rest = [...args];
  const field = (_: string, letter: string): string => {
    if (letter === '%') return letter;
    const format = letter.toLowerCase();
    return format === 'm' ? frame.context.ast.name.name : shown(frame, rest.shift(), format);
  };
  let text = '';
  for (let next = rest.shift(); next; next = rest.shift())
    text += stringOf(next)?.replace(/%-?\d*([a-z%])/gi, field) ?? shown(frame, next, 'd');
  return text;
}

/** Whether the parameters alone make an assertion fail. One about signals builds nothing. */
export function failsAlways(frame: Frame, condition: Expression): boolean {
  return isOfConstants(frame, condition) && shown(frame, condition, 'd') === '0';
}

/** Other tasks are passed over. */
export function reportMessage(frame: Frame, call: StatementOf<'call'>): void {
  const { name: task, args } = call;
  if (!['$error', '$fatal', '$warning'].includes(task)) return;
  const hasExitCode =
    task === '$fatal' && args.at(0)?.kind === 'number' && stringOf(args[0]) === undefined;
  const written = formatted(frame, args.slice(Number(hasExitCode)))
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  const text = written.slice(0, LONGEST_TEXT) || l10n.t('(no message)');
  if (task === '$warning') frame.context.report(diagnose('elaboration-warning', call, { text }));
  else frame.context.refuse(new Refusal(diagnose('elaboration-error', call, { task, text })));
}
