// Handshakes and pipeline controls in the styles of textbooks and student projects, with ports a, b and p.
export const validPipeline = (w) => `
module m(input clk, rst_n, valid_in, input [${w - 1}:0] a, b, output reg [${2 * w - 1}:0] p, output reg valid_out);
  reg [${w - 1}:0] x, y; reg [${2 * w - 1}:0] t; reg v1, v2;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) {v1, v2, valid_out} <= 0;
    else begin v1 <= valid_in; v2 <= v1; valid_out <= v2; end
  always @(posedge clk) begin
    if (valid_in) begin x <= a; y <= b; end
    if (v1) t <= x * y;
    if (v2) p <= t;
  end
endmodule`;

export const stalledPipeline = (w) => `
module m(input clk, rst, stall, in_valid, input signed [${w - 1}:0] a, b, output reg signed [${2 * w - 1}:0] p, output out_valid);
  reg signed [${w - 1}:0] x, y; reg [1:0] v;
  always @(posedge clk)
    if (rst) v <= 0;
    else if (!stall) begin x <= a; y <= b; p <= x * y; v <= {v[0], in_valid}; end
  assign out_valid = v[1];
endmodule`;

export const elasticPipeline = (w) => `
module m(input clk, rst, in_valid, out_ready, input [${w - 1}:0] a, b, output in_ready, output reg out_valid, output reg [${2 * w - 1}:0] p);
  reg [${w - 1}:0] x, y; reg v;
  wire advance = !out_valid || out_ready;
  assign in_ready = !v || advance;
  always @(posedge clk) begin
    if (in_ready) begin v <= in_valid; x <= a; y <= b; end
    if (advance) begin out_valid <= v; p <= x * y; end
    if (rst) begin v <= 0; out_valid <= 0; end
  end
endmodule`;

export const pulseFsm = (w) => `
module m(input clk, rst_n, start, input [${w - 1}:0] a, b, output reg [${2 * w - 1}:0] p, output busy, output reg done);
  localparam IDLE = 0, RUN = 1, FINISH = 2;
  reg [1:0] state; reg [5:0] count; reg [${w - 1}:0] x; reg [${2 * w}:0] r;
  wire [${w}:0] sum = r[${2 * w - 1}:${w}] + (r[0] ? x : ${w}'d0);
  assign busy = state != IDLE;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin state <= IDLE; done <= 0; p <= 0; end
    else begin
      done <= 0;
      case (state)
        IDLE: if (start) begin x <= a; r <= b; count <= 0; state <= RUN; end
        RUN: begin r <= {sum, r[${w - 1}:1]}; count <= count + 1; if (count == ${w - 1}) state <= FINISH; end
        default: begin p <= r; done <= 1; state <= IDLE; end
      endcase
    end
endmodule`;

export const earlyDone = (w) => `
module m(input clk, rst, start, input [${w - 1}:0] a, b, output reg [${2 * w - 1}:0] p, output reg done);
  reg [${2 * w - 1}:0] x; reg [${w - 1}:0] y; reg [1:0] state;
  always @(posedge clk)
    if (rst) begin state <= 0; done <= 0; end
    else case (state)
      0: begin done <= 0; if (start) begin x <= a; y <= b; p <= 0; state <= 1; end end
      1: if (y == 0) state <= 2; else begin if (y[0]) p <= p + x; x <= x << 1; y <= y >> 1; end
      default: begin done <= 1; state <= 0; end
    endcase
endmodule`;

export const addThenShift = (w) => `
module m(input Clk, St, input [${w - 1}:0] a, b, output [${2 * w - 1}:0] p, output Done);
  reg [2:0] state = 0; reg [5:0] n; reg [${2 * w}:0] acc;
  assign p = acc[${2 * w - 1}:0], Done = state == 3;
  always @(posedge Clk) case (state)
    0: if (St) begin acc <= b; n <= 0; state <= 1; end
    1: if (acc[0]) begin acc[${2 * w}:${w}] <= acc[${2 * w - 1}:${w}] + a; state <= 2; end
       else begin acc <= acc >> 1; n <= n + 1; if (n == ${w - 1}) state <= 3; end
    2: begin acc <= acc >> 1; n <= n + 1; state <= n == ${w - 1} ? 3 : 1; end
    default: state <= 0;
  endcase
endmodule`;

export const repeatedAddition = (w) => `
module m(input clk, rst, start, input [${w - 1}:0] a, b, output reg [${2 * w - 1}:0] p, output reg done);
  reg [${w - 1}:0] n; reg run;
  always @(posedge clk)
    if (rst) begin run <= 0; done <= 0; end
    else if (!run) begin if (start) begin n <= b; p <= 0; run <= 1; done <= 0; end end
    else if (n == 0) begin run <= 0; done <= 1; end
    else begin p <= p + a; n <= n - 1; end
endmodule`;

export const booth4 = (w) => `
module m(input logic clk_i, rst_ni, valid_i, ready_i, input logic signed [${w - 1}:0] a, b, output logic signed [${2 * w - 1}:0] p, output logic ready_o, valid_o);
  typedef enum logic [1:0] {IDLE, RUN, DONE} state_t;
  state_t state; logic signed [${2 * w - 1}:0] x; logic [${w}:0] y; logic [4:0] n;
  assign ready_o = state == IDLE; assign valid_o = state == DONE;
  always_ff @(posedge clk_i or negedge rst_ni)
    if (!rst_ni) state <= IDLE;
    else case (state)
      IDLE: if (valid_i) begin x <= a; y <= {b, 1'b0}; p <= '0; n <= '0; state <= RUN; end
      RUN: begin
        case (y[2:0]) 1, 2: p <= p + x; 3: p <= p + (x <<< 1); 4: p <= p - (x <<< 1); 5, 6: p <= p - x; default: ; endcase
        x <= x <<< 2; y <= y >> 2; n <= n + 1;
        if (n == ${w / 2 - 1}) state <= DONE;
      end
      default: if (ready_i) state <= IDLE;
    endcase
endmodule`;

export const lateResult = (w) => `
module m(input clk, rst, start, input [${w - 1}:0] a, b, output reg [${2 * w - 1}:0] p, output done);
  reg [${2 * w - 1}:0] x, sum; reg [${w - 1}:0] y; reg [5:0] n;
  assign done = n == 1;
  always @(posedge clk)
    if (rst) begin n <= 0; p <= 0; end
    else if (n == 0) begin if (start) begin x <= a; y <= b; sum <= 0; n <= ${w + 1}; end end
    else begin
      if (done) p <= sum; else if (y[0]) sum <= sum + x;
      x <= x << 1; y <= y >> 1; n <= n - 1;
    end
endmodule`;

export const busyWhileBitsRemain = (w) => `
module m(input clk, rst, start, input [${w - 1}:0] a, b, output reg [${2 * w - 1}:0] p, output busy);
  reg [${2 * w - 1}:0] x; reg [${w - 1}:0] y;
  assign busy = y != 0;
  always @(posedge clk)
    if (rst) y <= 0;
    else if (start) begin x <= a; y <= b; p <= 0; end
    else if (busy) begin if (y[0]) p <= p + x; x <= x << 1; y <= y >> 1; end
endmodule`;

export const accumulator = `
module m(input clk, rst, en, input [3:0] a, b, output reg [7:0] y);
  always @(posedge clk) if (rst) y <= 0; else if (en) y <= y + a * b;
endmodule`;

export const uart = `
module m(input clk, rst, start, input [7:0] data, divisor, output tx, output reg done, output reg [15:0] sent);
  reg [9:0] frame; reg [7:0] ticks; reg [3:0] left;
  assign tx = frame[0];
  always @(posedge clk)
    if (rst) begin left <= 0; done <= 0; sent <= 0; frame <= ~0; end
    else if (left == 0) begin
      if (start) begin frame <= {1'b1, data, 1'b0}; left <= 10; ticks <= divisor; done <= 0; end
    end
    else if (ticks != 0) ticks <= ticks - 1;
    else begin ticks <= divisor; frame <= {1'b1, frame[9:1]}; left <= left - 1; done <= left == 1; sent <= sent + 1; end
endmodule`;
