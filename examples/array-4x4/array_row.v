// Adds a to the row above when b is set, with a rippling carry.
module array_row (
    input  wire [3:0] a,
    input  wire       b,
    input  wire [3:0] above,
    output wire [4:0] sum
);
  wire [3:0] product = a & {4{b}};
  wire [4:1] carry;
  wire [3:1] differ = product[3:1] ^ above[3:1];

  assign sum[0]     = product[0] ^ above[0];
  assign carry[1]   = product[0] & above[0];
  assign sum[3:1]   = differ ^ carry[3:1];
  assign carry[4:2] = (product[3:1] & above[3:1]) | (differ & carry[3:1]);
  assign sum[4]     = carry[4];
endmodule
