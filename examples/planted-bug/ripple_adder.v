// x + y, without the carry out.
module ripple_adder #(
    parameter WIDTH = 8
) (
    input  wire [WIDTH-1:0] x,
    input  wire [WIDTH-1:0] y,
    output wire [WIDTH-1:0] sum
);
  wire [WIDTH-1:0] differ = x ^ y;
  wire [WIDTH-1:1] carry;

  assign carry[1] = x[0] & y[0];

  genvar i;
  generate
    for (i = 1; i < WIDTH - 1; i = i + 1) begin : chain
      assign carry[i+1] = (x[i] & y[i]) | (differ[i] & carry[i]);
    end
  endgenerate

  assign sum = {differ[WIDTH-1:1] ^ carry, differ[0]};
endmodule
