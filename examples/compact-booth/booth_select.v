// Picks 0, a or -a, then doubles it or not. Two inverting AOI22 levels cancel out.
module booth_select (
    input  wire [15:0] a,
    input  wire [16:0] minus_a,
    input  wire        pos,
    input  wire        neg,
    input  wire        one,
    input  wire        two,
    output wire [17:0] row   // row[17] is the inverted sign
);
  wire [16:0] s;  // the chosen multiple, inverted

  assign s         = ~(({a[15], a} & {17{pos}}) | (minus_a & {17{neg}}));
  assign row[0]    = ~(two | s[0]);
  assign row[16:1] = ~(({16{two}} & s[15:0]) | ({16{one}} & s[16:1]));
  assign row[17]   = s[16];
endmodule
