// Clocked multipliers as people write them, with ports a, b and p.
export const pipeline = (w) => `
module m(input clk, rst_n, input signed [${w - 1}:0] a, b, output reg signed [${2 * w - 1}:0] p);
  reg signed [${w - 1}:0] x, y;
  reg signed [${2 * w - 1}:0] low, high;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin x <= 0; y <= 0; low <= 0; high <= 0; p <= 0; end
    else begin
      x <= a; y <= b;
      low <= x * $signed({1'b0, y[${w / 2 - 1}:0]});
      high <= x * $signed(y[${w - 1}:${w / 2}]);
      p <= low + (high <<< ${w / 2});
    end
endmodule`;

export const enabledPipeline = `
module m(input clock, enable, input [7:0] a, b, output [15:0] p);
  reg [15:0] stage [0:2];
  integer i;
  always @(posedge clock) if (enable) begin
    stage[0] <= a * b;
    for (i = 1; i < 3; i = i + 1) stage[i] <= stage[i-1];
  end
  assign p = stage[2];
endmodule`;

export const gatedPipeline = `
module m(input clk, en, input [5:0] a, b, output logic [11:0] p);
  logic open; logic [5:0] x, y;
  always_latch if (!clk) open = en;
  wire gated = clk & open;
  always_ff @(posedge gated) {x, y} <= {a, b};
  always_ff @(negedge clk) p <= x * y;
endmodule`;

export const serial = (w) => `
module m(input clk, rst, start, input [${w - 1}:0] a, b, output reg [${2 * w - 1}:0] p, output reg done);
  reg [${2 * w - 1}:0] x; reg [${w - 1}:0] y; reg [7:0] left;
  always @(posedge clk)
    if (rst) begin left <= 0; done <= 0; p <= 0; end
    else if (start && left == 0) begin x <= a; y <= b; p <= 0; left <= ${w}; done <= 0; end
    else if (left != 0) begin
      if (y[0]) p <= p + x;
      x <= x << 1; y <= y >> 1; left <= left - 1; done <= left == 1;
    end
endmodule`;

export const booth = `
module m(input clk, rstn, en, input signed [7:0] a, b, output reg [15:0] p, output reg rdy);
  localparam IDLE = 0, RUN = 1, FINISH = 2;
  reg [1:0] state; reg [3:0] count; reg signed [17:0] r;
  always @(posedge clk, negedge rstn)
    if (!rstn) begin state <= IDLE; rdy <= 0; end
    else if (!en) begin state <= IDLE; rdy <= 0; end
    else case (state)
      IDLE: begin r <= {9'b0, b, 1'b0}; count <= 0; state <= RUN; end
      RUN: begin : step
        reg signed [17:0] t;
        case (r[1:0]) 1: t = r + {a[7], a, 9'b0}; 2: t = r - {a[7], a, 9'b0}; default: t = r; endcase
        r <= t >>> 1; count <= count + 1;
        if (count == 7) state <= FINISH;
      end
      default: begin p <= r[16:1]; rdy <= 1; end
    endcase
endmodule`;

export const earlyExit = `
module m(input clk, reset, go, input [3:0] a, b, output reg [7:0] p, output reg busy);
  reg [7:0] x; reg [3:0] y;
  always @(posedge clk)
    if (reset) busy <= 0;
    else if (!busy) begin if (go) begin x <= a; y <= b; p <= 0; busy <= 1; end end
    else if (y == 0) busy <= 0;
    else begin p <= p + (y[0] ? x : 8'd0); x <= x << 1; y <= y >> 1; end
endmodule`;

export const flagless = `
module m(input clk, load, input [5:0] a, b, output reg [11:0] p);
  reg [11:0] x; reg [5:0] y;
  always @(posedge clk)
    if (load) begin x <= a; y <= b; p <= 0; end
    else begin p <= p + (x & {12{y[0]}}); x <= x << 1; y <= y >> 1; end
endmodule`;
