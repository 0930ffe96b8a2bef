// Rows 0 to 3 down to two. Every vector is indexed by its column in the product.
// The constant 1 above row 3, in column 24, is left to reduce_last.
module reduce_low (
    input  wire [17:0] r0,
    input  wire [19:2] r1,
    input  wire [21:4] r2,
    input  wire [23:6] r3,
    output wire [23:0] s,
    output wire [23:2] c    // c[4] is 0
);
  // Row 0 ends in sign, sign, inverted sign, which stands for its sign extension.
  wire        sign     = ~r0[17];
  wire [19:6] extended = {r0[17], sign, sign, r0[16:6]};
  wire [21:7] k;  // from each compressor's cout to the next one's cin

  assign s[3:0] = r0[3:0];
  assign c[4:2] = {1'b0, r1[3:2]};

  full_adder col4 (.a(r0[4]), .b(r1[4]), .cin(r2[4]), .sum(s[4]), .carry(c[5]));
  full_adder col5 (.a(r0[5]), .b(r1[5]), .cin(r2[5]), .sum(s[5]), .carry(c[6]));
  compressor_no_cin col6 (
      .i0(extended[6]), .i1(r1[6]), .i2(r2[6]), .i3(r3[6]),
      .sum(s[6]), .carry(c[7]), .cout(k[7])
  );

  genvar i;
  generate
    for (i = 7; i <= 19; i = i + 1) begin : col
      compressor add (
          .i0(extended[i]), .i1(r1[i]), .i2(r2[i]), .i3(r3[i]), .cin(k[i]),
          .sum(s[i]), .carry(c[i+1]), .cout(k[i+1])
      );
    end
  endgenerate

  // Columns 20 and 22 hold the constant 1 above rows 1 and 2.
  compressor_01 col20 (
      .i2(r2[20]), .i3(r3[20]), .cin(k[20]), .sum(s[20]), .carry(c[21]), .cout(k[21])
  );
  full_adder col21 (.a(r2[21]), .b(r3[21]), .cin(k[21]), .sum(s[21]), .carry(c[22]));
  assign s[22] = ~r3[22];
  assign c[23] = r3[22];
  assign s[23] = r3[23];
endmodule
