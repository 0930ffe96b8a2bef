// Loads on `start`, steps eight times, then raises `done` for one cycle.
module serial_control (
    input  wire clk,
    input  wire rst,
    input  wire start,
    output wire load,
    output reg  step,
    output reg  done
);
  reg  [2:0] count;
  wire       last = step && count == 3'd7;

  assign load = start && !step;

  always @(posedge clk) begin
    count <= step ? count + 3'd1 : 3'd0;
    if (rst) begin
      step <= 1'b0;
      done <= 1'b0;
    end else begin
      step <= load || (step && !last);
      done <= last;
    end
  end
endmodule
