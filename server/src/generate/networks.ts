// Small gate networks. Which of them can fill a role, and in which polarities, is worked out from
// their truth tables, and their cost from the library: so a new cell is one more line here.
import { gatePart, scalars, type Part } from './part';

/** `gates` are assignments, with `; ` between them. */
export function adder(
  name: string,
  inputs: string,
  about: string,
  gates: string,
  outputNames = 'sum carry',
): Part {
  const outputs = scalars(outputNames);
  const isOutput = (gate: string): boolean =>
    outputs.some((port) => gate.startsWith(`${port.name} `));
  const body = gates.split('; ').map((gate) => `${isOutput(gate) ? 'assign' : 'wire'} ${gate};`);
  return { name, about, inputs: scalars(inputs), outputs, body };
}

const full = (name: string, gates: string): Part =>
  adder(name, 'a b c', 'A full adder. c is the fast pin.', gates);
const half = (name: string, gates: string): Part => adder(name, 'a b', 'A half adder.', gates);

const nandStage = 'n = ~(a & b); same = ~(a & n | b & n)';
const norStage = 'm = ~(a | b); odd = ~(a & b | m & m)';
const bothRails = 'odd = ~(a & b | ~a & ~b); same = ~odd';

export const inverter = gatePart('a', '~a');

/** What the named architectures are built from. */
export const plainCells = {
  full: full(
    'full_adder',
    `${nandStage}; odd = ~same; k = ~(odd & c); even = ~(odd & k | c & k); sum = ~even; carry = ~(n & k)`,
  ),
  half: half('half_adder', 'carry = a & b; sum = ~(~(a | b) | carry)'),
  halfPlusOne: adder(
    'half_adder_plus_one',
    'a b',
    'Adds two bits and a constant 1.',
    'carry = a | b; sum = ~(carry & ~(a & b))',
  ),
  parity: gatePart('a b', 'a ^ b'),
};

export const networks: readonly Part[] = [
  ...Object.values(plainCells),
  full('adder_lean', `${nandStage}; carry = ~(same & n | c & n); sum = ~(n & carry | c & same)`),
  full(
    'adder_nand',
    `${nandStage}; odd = ~same; k = ~(odd & c); sum = ~(odd & k | c & k); carry = ~(n & k)`,
  ),
  full('adder_nor', `${nandStage}; k = ~(same | c); sum = ~(same & c | k & k); carry = ~(~n | k)`),
  full(
    'adder_nor_nand',
    `${norStage}; k = ~(odd & c); sum = ~(odd & k | c & k); carry = ~(~m & k)`,
  ),
  full('adder_nor_nor', `${norStage}; k = odd & c; sum = ~(k | ~(odd | c)); carry = ~(m | k)`),
  full(
    'adder_chain',
    'm = ~(a | b); n = ~(a & b); same = ~(n & ~m); k = ~(c | same); sum = ~(c & same | n & k); carry = ~(k | m)',
  ),
  full(
    'adder_mirror',
    'o = a | b; same = ~(o & ~(a & b)); carry = ~(a & b | c & o); sum = ~(carry & o | c & same)',
  ),
  full(
    'adder_early',
    'm = ~(a | b); n = ~(a & b); same = ~(n & ~m); carry = ~(m & m | n & c); sum = ~(c & same | carry & n)',
  ),
  full(
    'adder_split',
    'm = ~(a | b); g = a & b; k = ~(m | c); carry = ~(g | k); sum = ~(~(m & c) & carry | g & k)',
  ),
  full(
    'adder_quick',
    'n = ~(a & b); o = a | b; same = ~(n & o); k = ~(o & c); carry = ~(k & n); sum = ~(same & c | k & ~same)',
  ),
  full(
    'adder_quick_dual',
    'n = ~(a & b); o = a | b; same = ~(n & o); k = ~(n & c); carry = ~(o & k); sum = ~(~same & k | c & same)',
  ),
  full('adder_select', `${bothRails}; sum = ~(same & ~c | odd & c); carry = ~(a & b | odd & c)`),
  full(
    'adder_select_dual',
    `${bothRails}; sum = ~(odd & ~c | same & c); carry = ~(a & b | odd & c)`,
  ),
  full(
    'adder_oai',
    'n = ~(a & b); same = ~((a | b) & n); carry = ~((same | c) & n); sum = ~(n & carry | c & same)',
  ),
  full(
    'adder_oai_nor',
    'n = ~(a & b); same = ~((a | b) & n); carry = ~((same | c) & n); sum = ~(same & c | ~(same | c))',
  ),
  full(
    'adder_aoi',
    'm = ~(a | b); odd = ~(a & b | m); carry = ~(odd & c | m); sum = ~((odd | c) & ~(odd & c))',
  ),
  full(
    'adder_oai_nand',
    'n = ~(a & b); odd = ~~((a | b) & n); k = ~(odd & c); sum = ~((odd | c) & k); carry = ~(n & k)',
  ),
  half('half_nand', 'carry = ~(a & b); sum = ~(a & carry | b & carry)'),
  half('half_nor', 'carry = ~(a | b); sum = ~(a & b | carry & carry)'),
  half('half_nand_or', 'carry = ~(a & b); sum = ~((a | b) & carry)'),
  half('half_nor_and', 'carry = ~(a | b); sum = ~(a & b | carry)'),
  adder('plus_one', 'a', 'Adds a constant 1, with wires alone.', 'sum = a; carry = a'),
  ...[
    '~(a & b | ~a & ~b)',
    '~(a & ~b | ~a & b)',
    '~(a & b | ~(a | b))',
    '~(a & b)',
    '~(a | b)',
    'a & b',
    'a | b',
  ].map((expression) => gatePart('a b', expression)),
  ...[
    '~(a & ~(b & c))',
    '~(a | ~(b | c))',
    '~(a | b & c)',
    '~(a & (b | c))',
    '~(a & a | b & c)',
    '~(a & b | a & c)',
  ].map((expression) => gatePart('a b c', expression)),
];
