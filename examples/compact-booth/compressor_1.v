// 4:2 compressor whose first input is the constant 1.
module compressor_1 (
    input  wire i1,
    input  wire i2,
    input  wire i3,
    input  wire cin,
    output wire sum,
    output wire carry,
    output wire cout
);
  wire not_both, partial;

  assign cout     = i1 | i2;
  assign not_both = ~(i1 & i2);
  assign partial  = ~(cout & not_both);

  full_adder second (.a(partial), .b(i3), .cin(cin), .sum(sum), .carry(carry));
endmodule
