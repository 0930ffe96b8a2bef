// Two XOR stages and one NAND. cin is the fast pin: give it the latest signal.
module full_adder (
    input  wire a,
    input  wire b,
    input  wire cin,
    output wire sum,
    output wire carry
);
  wire half, n_first, n_second;

  xor_stage first  (.x(a),    .y(b),   .out(half), .n(n_first));
  xor_stage second (.x(half), .y(cin), .out(sum),  .n(n_second));

  assign carry = ~(n_first & n_second);
endmodule
