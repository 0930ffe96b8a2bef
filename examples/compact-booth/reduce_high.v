// Rows 4 to 7 down to two. Every vector is indexed by its column in the product.
module reduce_high (
    input  wire [25:8]  r4,
    input  wire [27:10] r5,
    input  wire [29:12] r6,
    input  wire [31:14] r7,
    output wire [31:8]  s,
    output wire [31:10] c    // c[12] is 0
);
  wire [29:15] k;  // from each compressor's cout to the next one's cin

  assign s[11:8]  = r4[11:8];
  assign c[12:10] = {1'b0, r5[11:10]};

  full_adder col12 (.a(r4[12]), .b(r5[12]), .cin(r6[12]), .sum(s[12]), .carry(c[13]));
  full_adder col13 (.a(r4[13]), .b(r5[13]), .cin(r6[13]), .sum(s[13]), .carry(c[14]));
  compressor_no_cin col14 (
      .i0(r4[14]), .i1(r5[14]), .i2(r6[14]), .i3(r7[14]),
      .sum(s[14]), .carry(c[15]), .cout(k[15])
  );

  genvar i;
  generate
    for (i = 15; i <= 25; i = i + 1) begin : col
      compressor add (
          .i0(r4[i]), .i1(r5[i]), .i2(r6[i]), .i3(r7[i]), .cin(k[i]),
          .sum(s[i]), .carry(c[i+1]), .cout(k[i+1])
      );
    end
  endgenerate

  // Columns 26, 28 and 30 hold the constant 1 above rows 4, 5 and 6.
  compressor_1 col26 (
      .i1(r5[26]), .i2(r6[26]), .i3(r7[26]), .cin(k[26]), .sum(s[26]), .carry(c[27]), .cout(k[27])
  );
  compressor_0 col27 (
      .i1(r5[27]), .i2(r6[27]), .i3(r7[27]), .cin(k[27]), .sum(s[27]), .carry(c[28]), .cout(k[28])
  );
  compressor_01 col28 (
      .i2(r6[28]), .i3(r7[28]), .cin(k[28]), .sum(s[28]), .carry(c[29]), .cout(k[29])
  );
  full_adder col29 (.a(r6[29]), .b(r7[29]), .cin(k[29]), .sum(s[29]), .carry(c[30]));
  assign s[30] = ~r7[30];
  assign c[31] = r7[30];
  assign s[31] = r7[31];
endmodule
