// The two halves' four rows down to two. Every vector is indexed by its column in the product.
module reduce_last (
    input  wire [23:0]  s0,
    input  wire [23:2]  c0,
    input  wire [31:8]  s1,
    input  wire [31:10] c1,  // c1[12] is 0
    output wire [31:0]  s,
    output wire [31:2]  c    // c[4] and c[8] are 0
);
  wire [25:11] k;  // from each compressor's cout to the next one's cin

  assign s[7:0] = s0[7:0];
  assign c[8:2] = {1'b0, c0[7:2]};

  full_adder col8 (.a(s0[8]), .b(c0[8]), .cin(s1[8]), .sum(s[8]), .carry(c[9]));
  full_adder col9 (.a(s0[9]), .b(c0[9]), .cin(s1[9]), .sum(s[9]), .carry(c[10]));
  compressor_no_cin col10 (
      .i0(s0[10]), .i1(c0[10]), .i2(s1[10]), .i3(c1[10]),
      .sum(s[10]), .carry(c[11]), .cout(k[11])
  );

  genvar i;
  generate
    for (i = 11; i <= 23; i = i + 1) begin : col
      if (i == 12) begin : four_bits
        compressor_no_cin add (
            .i0(s0[i]), .i1(c0[i]), .i2(s1[i]), .i3(k[i]),
            .sum(s[i]), .carry(c[i+1]), .cout(k[i+1])
        );
      end else begin : five_bits
        compressor add (
            .i0(s0[i]), .i1(c0[i]), .i2(s1[i]), .i3(c1[i]), .cin(k[i]),
            .sum(s[i]), .carry(c[i+1]), .cout(k[i+1])
        );
      end
    end
  endgenerate

  // Column 24 holds the constant 1 above row 3.
  compressor_01 col24 (
      .i2(s1[24]), .i3(c1[24]), .cin(k[24]), .sum(s[24]), .carry(c[25]), .cout(k[25])
  );
  full_adder col25 (.a(s1[25]), .b(c1[25]), .cin(k[25]), .sum(s[25]), .carry(c[26]));
  half_adder upper[30:26] (.a(s1[30:26]), .b(c1[30:26]), .sum(s[30:26]), .carry(c[31:27]));
  assign s[31] = s1[31] ^ c1[31];
endmodule
