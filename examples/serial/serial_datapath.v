// The multiplier starts in the low half of `p`. Each step uses up one of its bits, and the product
// moves in from above.
module serial_datapath (
    input  wire        clk,
    input  wire        load,
    input  wire        step,
    input  wire [ 7:0] a,
    input  wire [ 7:0] b,
    output reg  [15:0] p
);
  reg  [7:0] multiplicand;
  wire [8:0] sum = p[15:8] + (multiplicand & {8{p[0]}});

  always @(posedge clk)
    if (load) begin
      multiplicand <= a;
      p <= {8'd0, b};
    end else if (step) begin
      p <= {sum, p[7:1]};
    end
endmodule
