import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import type { Block, Datapath } from './datapath';
import { extremes, formatOf, formatOfMultiple, type WordFormat, type VerilogWord } from './word';

const MOST_ADDRESS_BITS = 16;
/** Beyond this, the gates that the tables stand for are too many to analyse. */
const MOST_ROM_BITS = 2 ** 21;

/** A ROM whose address is its inputs side by side. `content` takes their values. */
export function table(
  path: Datapath,
  name: string,
  block: Block,
  content: (...values: bigint[]) => bigint,
): VerilogWord {
  const fields = Object.values(block.inputs);
  const addressBits = fields.reduce((bits, { width }) => bits + width, 0);
  if (addressBits > MOST_ADDRESS_BITS)
    throw new UsageError(
      l10n.t(
        'A table would have 2^{0} words, and the most is 2^{1}. Cut the operands into smaller digits: rom-split, rom-serial and constant-rom take --digit.',
        addressBits,
        MOST_ADDRESS_BITS,
      ),
    );
  const { width } = block.output;
  path.romBits += 2 ** addressBits * width;
  if (path.romBits > MOST_ROM_BITS)
    throw new UsageError(
      l10n.t('The tables would hold more than {0} bits. Choose a smaller --digit.', MOST_ROM_BITS),
    );
  const entry = (address: number): string => {
    const digits = address.toString(2).padStart(addressBits, '0');
    let end = 0;
    const texts = fields.map((field) => digits.slice(end, (end += field.width)));
    const word = content(
      ...fields.map((field, index) => {
        const bits = BigInt(`0b${texts[index]}`);
        return field.signed ? BigInt.asIntN(field.width, bits) : bits;
      }),
    );
    const literal = word < 0n ? `-${width}'d${-word}` : `${width}'d${word}`;
    return `    ${addressBits}'b${texts.join('_')}: y = ${literal};`;
  };
  const ports = Object.keys(block.inputs).join(', ');
  return path.place(name, block, 'reg ', () => [
    'always @*',
    `  case (${fields.length > 1 ? `{${ports}}` : ports})`,
    ...Array.from({ length: 2 ** addressBits }, (_, address) => entry(address)),
    '  endcase',
  ]);
}

function tagOf({ width, signed }: WordFormat): string {
  return `${signed ? 's' : 'u'}${width}`;
}

export function valueText(name: string, { signed }: Pick<WordFormat, 'signed'>): string {
  return signed ? `signed(${name})` : name;
}

/** Fit for a name. */
export function factorText(factor: bigint): string {
  return String(factor).replace('-', 'minus');
}

export function productTable(
  path: Datapath,
  name: string,
  a: VerilogWord,
  b: VerilogWord,
): VerilogWord {
  const block = {
    kind: `rom_${tagOf(a)}_${tagOf(b)}`,
    about: `y = ${valueText('a', a)} * ${valueText('b', b)}`,
    inputs: { a, b },
    output: formatOf(extremes(a).flatMap((x) => extremes(b).map((y) => x * y))),
  };
  return table(path, name, block, (x, y) => x * y);
}

export function multipleTable(
  path: Datapath,
  name: string,
  a: VerilogWord,
  factor: bigint,
): VerilogWord {
  const block = {
    kind: `rom_${tagOf(a)}_times_${factorText(factor)}`,
    about: `y = ${valueText('a', a)} * ${factor}`,
    inputs: { a },
    output: formatOfMultiple(a, factor),
  };
  return table(path, name, block, (x) => x * factor);
}
