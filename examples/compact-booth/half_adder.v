// The sum reuses the carry: it is 1 when the inputs are neither both 0 nor both 1.
module half_adder (
    input  wire a,
    input  wire b,
    output wire sum,
    output wire carry
);
  wire neither;

  assign carry   = a & b;
  assign neither = ~(a | b);
  assign sum     = ~(neither | carry);
endmodule
