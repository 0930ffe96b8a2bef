// 4:2 compressor whose first input is the constant 0.
module compressor_0 (
    input  wire i1,
    input  wire i2,
    input  wire i3,
    input  wire cin,
    output wire sum,
    output wire carry,
    output wire cout
);
  wire partial;

  half_adder first  (.a(i1), .b(i2), .sum(partial), .carry(cout));
  full_adder second (.a(partial), .b(i3), .cin(cin), .sum(sum), .carry(carry));
endmodule
