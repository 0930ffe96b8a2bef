import { negatedIf, sum } from '../words/arithmetic';
import type { Datapath } from '../words/datapath';
import { productTable, table } from '../words/tables';
import { bitLength, extended, flag, slice, type VerilogWord } from '../words/word';
import { addHandshakePorts, addSequence } from './handshake';
import { digitOfPairs, inputsOf, outputProduct, type Preset } from './preset';
import { factorsOf, signsDiffer } from './rom-split';

/** An operand in a register that turns round, so that each of its digits in turn is the lowest. */
interface Carousel {
  readonly digit: VerilogWord;
  readonly load: string[];
  readonly turn: string[];
}

function carousel(
  path: Datapath,
  name: string,
  operand: VerilogWord,
  most: number,
  indexBits: number,
): Carousel {
  const width = Math.min(most, operand.width);
  const count = Math.ceil(operand.width / width);
  const held = path.register(`${name}_held`, { width: count * width, signed: false });
  const index = path.register(`${name}_index`, { width: indexBits, signed: false }).text;
  const literal = (value: number): string => `${indexBits}'d${value}`;
  path.write(`wire ${name}_top = ${index} == ${literal(count - 1)};`);
  const digit = slice(held, 0, width);
  return {
    digit,
    load: [`${held.text} <= ${extended(operand, held.width)};`, `${index} <= ${literal(0)};`],
    turn:
      count === 1
        ? []
        : [
            `${held.text} <= {${digit.text}, ${slice(held, width, held.width - width).text}};`,
            `${index} <= ${name}_top ? ${literal(0)} : ${index} + ${literal(1)};`,
          ],
  };
}

/** Only an operand's top digit is signed, so the address says which digits are. */
function signedTable(path: Datapath, a: VerilogWord, b: VerilogWord): VerilogWord {
  const block = {
    kind: 'rom',
    about: 'y = a * b, where each is signed if its flag is set.',
    inputs: { a_signed: flag('a_top'), b_signed: flag('b_top'), a, b },
    output: { width: a.width + b.width + 1, signed: true },
  };
  const read = (bits: bigint, { width }: VerilogWord, signed: bigint): bigint =>
    signed ? BigInt.asIntN(width, bits) : bits;
  return table(
    path,
    'entry',
    block,
    (xSigned, ySigned, x, y) => read(x, a, xSigned) * read(y, b, ySigned),
  );
}

export const romSerial: Preset = {
  about: 'One shared table, which takes one pair of digits on each cycle.',
  takes: ['digit', 'magnitude'],
  build(path, settings) {
    const { operands, magnitude } = settings;
    const digit = digitOfPairs(settings);
    addHandshakePorts(path);
    const inputs = inputsOf(path, operands);
    const [a, b] = factorsOf(path, inputs, magnitude);
    const format = { width: a.width + b.width, signed: a.signed };
    // Wide enough for the sum of both indices.
    const indexBits = bitLength(Math.ceil(a.width / digit) + Math.ceil(b.width / digit) - 2);
    path.heading(
      'Each operand turns round by a digit at a time: a on every cycle, b once a round.',
    );
    const x = carousel(path, 'a', a, digit, indexBits);
    const y = carousel(path, 'b', b, digit, indexBits);
    path.write('wire last = a_top & b_top;');
    path.heading("The digits' product, moved to its place and added");
    const total = path.register('total', format);
    const entry = a.signed
      ? signedTable(path, x.digit, y.digit)
      : productTable(path, 'entry', x.digit, y.digit);
    path.wire('place', { text: 'a_index + b_index', width: indexBits, signed: false });
    const term = path.wire('term', {
      ...format,
      text: `${extended(entry, format.width)} << (${digit} * place)`,
    });
    const next = sum(
      path,
      'next',
      [total, term].map((word) => ({ word, shift: 0 })),
      format,
    );
    const load = [...x.load, ...y.load, `total <= ${format.width}'d0;`];
    if (magnitude) {
      path.write('reg negative;');
      load.push(`negative <= ${signsDiffer(inputs).text};`);
    }
    addSequence(path, load, [
      `total <= ${next.text};`,
      ...x.turn,
      ...(y.turn.length > 0
        ? ['if (a_top) begin', ...y.turn.map((line) => `  ${line}`), 'end']
        : []),
    ]);
    outputProduct(
      path,
      operands,
      magnitude ? negatedIf(path, 'product', total, flag('negative')) : total,
    );
  },
};
