import type { ElaboratedModule } from '../../elaborate/module';
import type { Word } from '../../netlist/ports';
import type { Designs } from '../../project/designs';
import type { Edit } from '../../project/results';
import type { Expression, Spec } from '../spec';
import { namesOf, type Names } from './names';
import { directiveName } from './tokens';

function isSame(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((bit, index) => bit === b[index]);
}

/** Port by port, from the most significant bit. */
function parts({ owners }: Names, bits: readonly number[]): string[] {
  const texts: string[] = [];
  for (let low = 0, high = 0; low < bits.length; low = ++high) {
    const port = owners[bits[low]];
    while (bits[high + 1] === bits[high] + 1 && owners[bits[high + 1]] === port) high++;
    const [first, last] = [high, low].map(
      (at) => port.lsb + (bits[at] - port.bits[0]) * Math.sign(port.msb - port.lsb),
    );
    const select = high === low ? `[${first}]` : `[${first}:${last}]`;
    texts.push(directiveName(port.name) + (high - low + 1 === port.width ? '' : select));
  }
  return texts.reverse();
}

function wordText(names: Names, { name, bits }: Word): string {
  const named = names.buses.get(name)?.bits ?? [];
  if (isSame(named, bits)) return directiveName(name);
  if (isSame(named.toReversed(), bits)) return `{<<{${directiveName(name)}}}`;
  const texts = parts(names, bits);
  return texts.length === 1 ? texts[0] : `{${texts.join(', ')}}`;
}

function expressionText(names: Names, expression: Expression): string {
  const inner = (operand: Expression): string =>
    operand.op === 'word' || operand.op === 'constant'
      ? expressionText(names, operand)
      : `(${expressionText(names, operand)})`;
  if (expression.op === 'constant') return String(expression.value);
  if (expression.op === 'word') {
    const text = wordText(names, expression.word);
    return expression.word.signed ? `signed(${text})` : text;
  }
  return 'operand' in expression
    ? `${inner(expression.operand)} ${expression.op} ${expression.by}`
    : `${inner(expression.left)} ${expression.op} ${inner(expression.right)}`;
}

/** A recognised spec in terms of the ports alone, so that it no longer depends on recognition. */
export function expectText(module: ElaboratedModule, { left, right }: Spec): string {
  const names = namesOf(module);
  const product = left.op === 'word' ? wordText(names, left.word) : expressionText(names, left);
  return `expect ${product} == ${expressionText(names, right)}`.trimEnd();
}

/** Puts directives directly above the module. */
export function insertion(
  designs: Designs,
  module: ElaboratedModule,
  directives: readonly string[],
): Edit {
  const { sources } = designs;
  const { file, start } = designs.sourceOf(module).locate(module.ast);
  const place = sources.place({ file, start, end: start });
  const source = sources.text(file) ?? '';
  const indent = /^[ \t]*/.exec(source.slice(start - place.column + 1, start))?.[0] ?? '';
  const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  return {
    place,
    text: directives.map((text) => `// mulscope: ${text}${lineEnd}${indent}`).join(''),
  };
}
