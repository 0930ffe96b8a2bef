import * as l10n from '@vscode/l10n';
import type { Word } from '../../netlist/ports';
import { canBe, rangeOf } from '../ranges';
import { wordsIn, type Expression, type Spec } from '../spec';
import { DirectiveBinder } from './binder';
import type { Names } from './names';
import { DirectiveFault, type Tokens } from './tokens';
import { ARITHMETIC, readTree } from './tree';

/** Modulo 2^width a word of that width has either sign, so it can be shown as the right side is. */
function shownSigned(side: Expression, width: number): Expression {
  if (side.op === 'word' && side.word.width === width)
    return { op: 'word', word: { ...side.word, signed: true } };
  if (side.op !== '+' && side.op !== '-') return side;
  return { ...side, left: shownSigned(side.left, width), right: shownSigned(side.right, width) };
}

/** Each bit once: the words that are made of whole ports, then the ports that they leave out. */
function wordsShown(names: Names, used: readonly Word[], direction: 'input' | 'output'): Word[] {
  const shown: Word[] = [];
  const covered = new Set<number>();
  const unused = names.ports.filter((port) => direction === 'input' && port.direction === 'input');
  const touched = used.flatMap(({ bits }) => [...new Set(bits.map((bit) => names.owners[bit]))]);
  for (const { name, width, signed, bits } of [...used, ...touched, ...unused]) {
    const own = new Set(bits);
    const ports = [...new Set(bits.map((bit) => names.owners[bit]))];
    const isWhole = ports.every(
      (port) => port.direction === direction && port.bits.every((bit) => own.has(bit)),
    );
    if (!isWhole || own.size < width || bits.some((bit) => covered.has(bit))) continue;
    for (const bit of bits) covered.add(bit);
    shown.push({ name, width, signed, bits });
  }
  return shown;
}

/** Reads `LEFT == RIGHT [when CONDITION]` to the end of the text. Throws DirectiveFault. */
export function readSpec(tokens: Tokens, names: Names): Spec {
  const leftTree = readTree(tokens, ARITHMETIC);
  if (!tokens.accept('===')) tokens.require('==');
  const rightTree = readTree(tokens, ARITHMETIC);
  const whenTree = tokens.accept('when') ? readTree(tokens) : undefined;
  const text = tokens.source.slice(leftTree.start, tokens.end);
  tokens.finish();

  const binder = new DirectiveBinder(names, tokens.source);
  const written = binder.value(leftTree);
  const width = binder.widest;
  const isOutput = (bit: number): boolean => names.owners[bit].direction === 'output';
  if (!wordsIn(written).some(({ bits }) => bits.some(isOutput)))
    throw new DirectiveFault(leftTree, l10n.t("the outputs belong on the left of '=='"));
  const right = binder.value(rightTree);
  const when = whenTree && binder.condition(whenTree);
  if (when && !canBe(when, true)) {
    throw new DirectiveFault(
      whenTree,
      l10n.t('this condition never holds (a port is unsigned unless it stands in signed())'),
    );
  }
  const left = rangeOf(right)[0] < 0n ? shownSigned(written, width) : written;
  const used = [left, right, when].flatMap(wordsIn);
  const [inputs, outputs] = [wordsShown(names, used, 'input'), wordsShown(names, used, 'output')];
  return { text, inputs, outputs, left, right, width, ...(when && { when }) };
}
