// -a in 9 bits: a bit flips when any bit below it is set.
module negate (
    input  wire [7:0] a,
    output wire [8:0] minus_a
);
  wire [6:0] any;  // any[i]: one of a[i:0] is set

  assign any          = {a[6:1] | any[5:0], a[0]};
  assign minus_a[7:0] = {a[7:1] ^ any, a[0]};
  assign minus_a[8]   = ~a[7] & any[6];
endmodule
