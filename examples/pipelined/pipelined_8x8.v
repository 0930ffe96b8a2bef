// A signed 8 x 8 multiplier in three stages. It takes operands on any cycle, and `stall` holds it still.
module pipelined_8x8 (
    input  wire               clk,
    input  wire               rst_n,
    input  wire               stall,
    input  wire               valid_in,
    input  wire signed [ 7:0] a,
    input  wire signed [ 7:0] b,
    output wire               valid_out,
    output reg  signed [15:0] p
);
  reg signed [7:0] a_held, b_held;
  reg signed [11:0] low, high;
  reg [2:0] valid;

  // Only the flags need a reset: nobody reads a stage whose flag is down.
  always @(posedge clk or negedge rst_n)
    if (!rst_n) valid <= 3'b000;
    else if (!stall) valid <= {valid[1:0], valid_in};

  assign valid_out = valid[2];

  always @(posedge clk)
    if (!stall) begin
      // Stage 1: take the operands.
      a_held <= a;
      b_held <= b;

      // Stage 2: a product for each half of b. Only the upper half has a sign.
      low    <= a_held * $signed({1'b0, b_held[3:0]});
      high   <= a_held * $signed(b_held[7:4]);

      // Stage 3: add them.
      p      <= {high + {{4{low[11]}}, low[11:4]}, low[3:0]};
    end
endmodule
