module wrong (input [1:0] a, b, output [3:0] p);
  wire all = a[1] & b[0] & a[0] & b[1];
  assign p[0] = a[0] & b[0];
  assign p[1] = (a[1] & b[0]) ^ (a[0] & b[1]);
  assign p[2] = (a[1] & b[1]) | all;
  assign p[3] = all;
endmodule
