// 4:2 compressor. cout does not depend on cin, so nothing ripples along a row.
module compressor (
    input  wire i0,
    input  wire i1,
    input  wire i2,
    input  wire i3,
    input  wire cin,
    output wire sum,
    output wire carry,
    output wire cout
);
  wire partial;

  full_adder first  (.a(i0),      .b(i1), .cin(i2),  .sum(partial), .carry(cout));
  full_adder second (.a(partial), .b(i3), .cin(cin), .sum(sum),     .carry(carry));
endmodule
