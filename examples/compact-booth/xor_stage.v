// An XOR that also gives out its inner NAND, from which a full adder makes its carry.
module xor_stage (
    input  wire x,
    input  wire y,
    output wire out,
    output wire n
);
  wire same;

  assign n    = ~(x & y);
  assign same = ~((x & n) | (y & n));
  assign out  = ~same;
endmodule
