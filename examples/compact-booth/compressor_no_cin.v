// 4:2 compressor for a column with four bits in all.
module compressor_no_cin (
    input  wire i0,
    input  wire i1,
    input  wire i2,
    input  wire i3,
    output wire sum,
    output wire carry,
    output wire cout
);
  wire partial;

  full_adder first  (.a(i0), .b(i1), .cin(i2), .sum(partial), .carry(cout));
  half_adder second (.a(partial), .b(i3), .sum(sum), .carry(carry));
endmodule
