// A ripple adder: the fewest transistors, and most of the multiplier's delay.
module final_adder (
    input  wire [31:0] s,
    input  wire [31:2] c,  // c[4] and c[8] are 0
    output wire [31:0] p
);
  wire [31:3] carry;  // into each column

  assign p[1:0] = s[1:0];
  half_adder col2 (.a(s[2]), .b(c[2]), .sum(p[2]), .carry(carry[3]));

  genvar i;
  generate
    for (i = 3; i <= 30; i = i + 1) begin : col
      if (i == 4 || i == 8) begin : two_bits
        half_adder add (.a(s[i]), .b(carry[i]), .sum(p[i]), .carry(carry[i+1]));
      end else begin : three_bits
        full_adder add (.a(s[i]), .b(c[i]), .cin(carry[i]), .sum(p[i]), .carry(carry[i+1]));
      end
    end
  endgenerate

  assign p[31] = (s[31] ^ c[31]) ^ carry[31];
endmodule
