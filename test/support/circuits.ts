import { defaultLibrary } from '../../server/src/cells/libraries';
import { FIRST_INPUT, UNKNOWN } from '../../server/src/netlist/circuit';
import { portWords } from '../../server/src/netlist/ports';

const { cells } = defaultLibrary;

export const range = (length) => Array.from({ length }, (_, index) => index);
export const bitsOf = (value, width) =>
  Uint8Array.from(range(width), (bit) => Number((BigInt(value) >> BigInt(bit)) & 1n));

function port(name, direction, signals) {
  const msb = signals.length - 1;
  return { name, direction, signed: false, msb, lsb: 0, signals: Int32Array.from(signals) };
}

/** Random cells over inputs a and b, with outputs p. Constants are read too, and x if asked for. */
export function randomCircuit(random, { width, gates, outputs, unknowns }) {
  const firstGate = FIRST_INPUT + 2 * width;
  const gateCell = Uint16Array.from(range(gates), () => random.below(cells.length));
  const pins = [];
  const pinStart = [0];
  const signalBelow = (bound) => {
    const signal = random.chance(50) ? bound - 1 - random.below(4) : random.below(bound);
    return signal === UNKNOWN && !unknowns ? FIRST_INPUT : signal;
  };
  gateCell.forEach((cell, gate) => {
    pinStart.push(pins.push(...cells[cell].pins.map(() => signalBelow(firstGate + gate))));
  });
  const inputs = range(2 * width).map((bit) => FIRST_INPUT + bit);
  const results = range(outputs).map(() => signalBelow(firstGate + gates));
  const ports = [
    port('a', 'input', inputs.slice(0, width)),
    port('b', 'input', inputs.slice(width)),
    port('p', 'output', results),
  ];
  const lists = { pinStart: Int32Array.from(pinStart), pins: Int32Array.from(pins) };
  return { cells, ports, firstGate, gateCell, ...lists };
}

/** A module with operands a and b and a result p, which `body` drives. */
export function moduleOf([a, b, p], body) {
  return `module m(input [${a - 1}:0] a, input [${b - 1}:0] b, output [${p - 1}:0] p);
    ${body}
  endmodule`;
}

/** An unsigned array multiplier m, whose full adder can be given a fault. */
export function arrayMultiplier(
  n,
  { sum = 'x ^ y ^ z', carry = 'x & y | z & (x ^ y)', term = 'a[j] & b[i]' } = {},
) {
  const rows = `wire [${n}:0] row [0:${n}];
    assign row[0] = 0;
    for (genvar i = 0; i < ${n}; i = i + 1) begin : r
      wire [${n}:0] c;
      assign c[0] = 0;
      for (genvar j = 0; j < ${n}; j = j + 1) begin : k
        fa u(${term}, row[i][j + 1], c[j], row[i + 1][j], c[j + 1]);
      end
      assign row[i + 1][${n}] = c[${n}];
      assign p[i] = row[i + 1][0];
    end
    assign p[${2 * n - 1}:${n}] = row[${n}][${n}:1];`;
  return `module fa(input x, y, z, output s, c); assign s = ${sum}; assign c = ${carry}; endmodule
    ${moduleOf([n, n, 2 * n], rows)}`;
}

/** The claim p == a * b, for designs too wrong to be recognised. */
export function productSpec(circuit, signed = false) {
  const [a, b, p] = portWords(circuit).map((word) => ({ ...word, signed }));
  const [left, right, result] = [a, b, p].map((word) => ({ op: 'word', word }));
  const sides = { left: result, right: { op: '*', left, right } };
  return { text: 'p == a * b', inputs: [a, b], outputs: [p], ...sides, width: p.width };
}
