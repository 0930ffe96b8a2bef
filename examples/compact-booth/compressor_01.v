// 4:2 compressor whose first two inputs are the constants 0 and 1.
module compressor_01 (
    input  wire i2,
    input  wire i3,
    input  wire cin,
    output wire sum,
    output wire carry,
    output wire cout
);
  wire partial;

  assign cout    = i2;
  assign partial = ~i2;

  full_adder second (.a(partial), .b(i3), .cin(cin), .sum(sum), .carry(carry));
endmodule
