// The eight Booth rows, which share one negator. Row r has the weight 4^r.
module partial_products (
    input  wire [15:0] a,
    input  wire [15:0] b,
    output wire [17:0] row0, row1, row2, row3, row4, row5, row6, row7
);
  wire [16:0] minus_a;

  negator negate (.a(a), .minus_a(minus_a));

  booth_first_row booth0 (.a(a), .minus_a(minus_a), .code(b[1:0]),   .row(row0));
  booth_row       booth1 (.a(a), .minus_a(minus_a), .code(b[3:1]),   .row(row1));
  booth_row       booth2 (.a(a), .minus_a(minus_a), .code(b[5:3]),   .row(row2));
  booth_row       booth3 (.a(a), .minus_a(minus_a), .code(b[7:5]),   .row(row3));
  booth_row       booth4 (.a(a), .minus_a(minus_a), .code(b[9:7]),   .row(row4));
  booth_row       booth5 (.a(a), .minus_a(minus_a), .code(b[11:9]),  .row(row5));
  booth_row       booth6 (.a(a), .minus_a(minus_a), .code(b[13:11]), .row(row6));
  booth_row       booth7 (.a(a), .minus_a(minus_a), .code(b[15:13]), .row(row7));
endmodule
