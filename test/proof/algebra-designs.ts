// Multipliers of several architectures at any size, each with ports a, b and p.
const koggeStone = `
module add #(parameter W = 4) (input [W-1:0] x, y, output [W-1:0] s);
  localparam L = $clog2(W);
  wire [W-1:0] g [0:L], p [0:L];
  assign g[0] = x & y, p[0] = x ^ y;
  for (genvar l = 0; l < L; l++)
    assign g[l+1] = g[l] | p[l] & (g[l] << 2**l), p[l+1] = p[l] & (p[l] << 2**l);
  assign s = p[0] ^ (g[L] << 1);
endmodule`;

const carrySelect = `
module add #(parameter W = 4) (input [W-1:0] x, y, output [W-1:0] s);
  localparam H = W / 2;
  wire [H:0] low = x[H-1:0] + y[H-1:0];
  wire [W-H-1:0] plain = x[W-1:H] + y[W-1:H], raised = x[W-1:H] + y[W-1:H] + 1'b1;
  assign s = {low[H] ? raised : plain, low[H-1:0]};
endmodule`;

const plainCell = 'assign sum = x ^ y ^ r, carry = x & y | (x ^ y) & r;';
const mirrorCell = 'assign carry = x & y | r & (x | y), sum = x & y & r | ~carry & (x | y | r);';

function header(m, n) {
  return `module m(input [${m - 1}:0] a, input [${n - 1}:0] b, output [${m + n - 1}:0] p);
    localparam M = ${m}, N = ${n}, W = M + N;`;
}

/** Carry-save adders over `rows` rows, each given by `row`, and then `adder`. */
function carrySave(m, n, { rows, row, adder, before = '', cell = plainCell }) {
  return `${header(m, n)} ${before}
    localparam R = ${rows};
    wire [W-1:0] s [0:R], c [0:R];
    assign s[0] = 0, c[0] = 0;
    for (genvar i = 0; i < R; i++) begin : g
      logic [W-1:0] r; ${row}
      wire [W-1:0] x = s[i], y = c[i], sum, carry; ${cell}
      assign s[i+1] = sum, c[i+1] = carry << 1;
    end
    add #(W) last (s[R], c[R], p);
  endmodule ${adder}`;
}

const andRow = "assign r = W'(a & {M{b[i]}}) << i;";

export const architectures = {
  unsigned: (m, n) => `${header(m, n)} assign p = a * b; endmodule`,
  baughWooley: (m, n) => `${header(m, n)} assign p = $signed(a) * $signed(b); endmodule`,
  mixedSigns: (m, n) => `${header(m, n)} assign p = $signed(a) * $signed({1'b0, b}); endmodule`,
  signMagnitude: (m, n, fault = "1'b0") => `${header(m, n)}
    wire [M-1:0] h = (a[M-1] ? -a : a) ^ (${fault});
    wire [N-1:0] k = b[N-1] ? ~b + 1'b1 : b;
    wire [W-1:0] z = h * k;
    assign p = a[M-1] ^ b[N-1] ? -z : z; endmodule`,
  koggeStone: (m, n) => carrySave(m, n, { rows: n, row: andRow, adder: koggeStone }),
  mirrorAdders: (m, n) =>
    carrySave(m, n, { rows: n, row: andRow, adder: koggeStone, cell: mirrorCell }),
  carrySelect: (m, n) => carrySave(m, n, { rows: n, row: andRow, adder: carrySelect }),
  /** `n` must be even. The default is never chosen. */
  booth: (m, n, negativeDouble = 'minus * 2') =>
    carrySave(m, n, {
      rows: n / 2,
      adder: koggeStone,
      before: "wire [N:0] e = {b, 1'b0}; wire signed [M:0] plus = $signed(a), minus = -plus;",
      row: `logic signed [M+1:0] d;
        always_comb case (e[2*i +: 3])
          0, 7: d = 0; 1, 2: d = plus; 3: d = plus * 2; 4: d = ${negativeDouble}; 5, 6: d = minus; default: d = 'x;
        endcase
        assign r = W'(d) << 2 * i;`,
    }),
};
