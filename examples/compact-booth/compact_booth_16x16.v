// A signed 16 x 16 multiplier built for the fewest transistors: radix-4 Booth rows,
// a tree of 4:2 compressors and a ripple adder.
// The circuit is by GitHub user lauchinyuan (Booth4_wallace_MULT16_16).
module compact_booth_16x16 (
    input  wire [15:0] a,
    input  wire [15:0] b,
    output wire [31:0] p
);
  wire [17:0] row0, row1, row2, row3, row4, row5, row6, row7;
  wire [31:0] s;
  wire [31:2] c;

  partial_products rows (
      .a(a), .b(b),
      .row0(row0), .row1(row1), .row2(row2), .row3(row3),
      .row4(row4), .row5(row5), .row6(row6), .row7(row7)
  );

  reduction tree (
      .row0(row0), .row1(row1), .row2(row2), .row3(row3),
      .row4(row4), .row5(row5), .row6(row6), .row7(row7),
      .s(s), .c(c)
  );

  final_adder adder (.s(s), .c(c), .p(p));
endmodule
