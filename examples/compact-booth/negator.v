// -a in 17 bits, without an adder: a bit flips when any bit below it is set.
module negator (
    input  wire [15:0] a,
    output wire [16:0] minus_a
);
  wire [14:0] any;       // any[i]: one of a[i:0] is set
  wire [13:1] not_both;

  assign any[0]     = a[0];
  assign minus_a[0] = a[0];

  genvar i;
  generate
    for (i = 1; i <= 13; i = i + 1) begin : chain
      assign any[i]      = a[i] | any[i-1];
      assign not_both[i] = ~(a[i] & any[i-1]);
      assign minus_a[i]  = any[i] & not_both[i];
    end
  endgenerate

  // The top bits take the NOR form, whose inverted chain also gives the sign.
  wire [15:14] none, both;

  assign none           = ~(a[15:14] | any[14:13]);
  assign both           = a[15:14] & any[14:13];
  assign any[14]        = ~none[14];
  assign minus_a[15:14] = ~(both | none);
  assign minus_a[16]    = ~(none[14] | a[15]);
endmodule
