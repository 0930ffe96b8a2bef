// An unsigned 8 x 8 multiplier with one adder. Pulse `start`, and read `p` when `done` rises.
module serial_8x8 (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    input  wire [ 7:0] a,
    input  wire [ 7:0] b,
    output wire [15:0] p,
    output wire        done
);
  wire load, step;

  serial_control control (.clk(clk), .rst(rst), .start(start), .load(load), .step(step), .done(done));
  serial_datapath datapath (.clk(clk), .load(load), .step(step), .a(a), .b(b), .p(p));
endmodule
