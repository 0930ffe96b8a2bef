// RTL that is no multiplier, to stand beside one.
export const TIMER = `module timer(input clk, we, input [3:0] addr, input [7:0] wdata, output reg [7:0] count);
  wire [7:0] spare = count & wdata;
  wire [7:0] next = count + 8'd1;
  always @(posedge clk) count <= we && addr == 0 ? wdata : next;
endmodule
`;

/** Holds `timer`, and `mul` of lsp-designs.ts. */
export const SYSTEM = `module system(input clk, we, input [3:0] addr, input [7:0] wdata, output reg [3:0] rdata);
  wire [7:0] count;
  wire [3:0] product;
  timer t(clk, we, addr, wdata, count);
  mul m(count[1:0], count[3:2], product);
  always @(posedge clk) rdata <= addr[0] ? product : count[7:4];
endmodule
`;

/** Each round takes some 15,000 gates. */
export const hasher = (
  name,
  rounds,
) => `module ${name}(input clk, input [3:0] addr, input [47:0] d, output reg [47:0] q);
  wire [47:0] t [0:${rounds}];
  assign t[0] = d ^ addr;
  genvar i;
  for (i = 0; i < ${rounds}; i = i + 1) assign t[i+1] = t[i] * (t[i] ^ q);
  always @(posedge clk) q <= t[${rounds}];
endmodule
`;
