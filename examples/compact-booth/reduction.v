// Eight partial products down to two rows, in two levels of 4:2 compressors.
module reduction (
    input  wire [17:0] row0, row1, row2, row3, row4, row5, row6, row7,
    output wire [31:0] s,
    output wire [31:2] c
);
  wire [23:0]  s_low;
  wire [23:2]  c_low;
  wire [31:8]  s_high;
  wire [31:10] c_high;

  reduce_low  low  (.r0(row0), .r1(row1), .r2(row2), .r3(row3), .s(s_low), .c(c_low));
  reduce_high high (.r4(row4), .r5(row5), .r6(row6), .r7(row7), .s(s_high), .c(c_high));
  reduce_last last (.s0(s_low), .c0(c_low), .s1(s_high), .c1(c_high), .s(s), .c(c));
endmodule
