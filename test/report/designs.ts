export const MARKUP = '<img/src=x/onerror=alert(1)>';
export const FORMULA = '=1+1';

export const ODD_NAMES = `module odd(input \\${MARKUP} , output \\${FORMULA} );
  wire \\a|b"[c](d) = ~\\${MARKUP} ;
  assign \\${FORMULA} = \\a|b"[c](d) ^ \\${MARKUP} ;
endmodule
`;
