export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export const directions = words('input output inout');
export const netTypes = words(
  'wire tri tri0 tri1 triand trior trireg wand wor uwire supply0 supply1',
);
export const gates = words(`and nand or nor xor xnor buf not bufif0 bufif1 notif0 notif1
  nmos pmos cmos rnmos rpmos rcmos tran tranif0 tranif1 rtran rtranif0 rtranif1 pullup pulldown`);
export const strengths = words(
  'supply0 supply1 strong0 strong1 pull0 pull1 weak0 weak1 highz0 highz1',
);
export const dataTypes = words(`reg integer time real realtime event logic bit byte shortint int
  longint shortreal string chandle enum struct union`);

export const unaryOperators = words('+ - ! ~ & ~& | ~| ^ ~^ ^~');

const verilogKeywords = words(`always assign automatic begin case casex casez deassign default
  defparam disable edge else end endcase endfunction endgenerate endmodule endprimitive endspecify
  endtable endtask event for force forever fork function generate genvar if initial integer join
  large localparam macromodule medium module negedge parameter posedge primitive real realtime reg
  release repeat scalared signed small specify specparam table task time unsigned vectored wait
  while`);

/** Those that shape code we read or skip. The rest of the standard's list can pass for names. */
export const systemVerilogKeywords = words(`alias always_comb always_ff always_latch assert assume
  bind bit break byte chandle checker class clocking const continue cover covergroup do endchecker
  endclass endclocking endgroup endinterface endpackage endprogram endproperty endsequence enum
  export extern final foreach iff import inside int interface join_any join_none let logic longint
  nettype package packed priority program property randcase ref restrict return sequence shortint
  shortreal static string struct timeprecision timeunit type typedef union unique unique0 var
  virtual void with`);

const punctuation = words(`( ) [ ] { } '{ ' , ; : :: . .* # ## @ ? = + - * / % ** ! ~ & | ^ ~& ~| ~^
  ^~ && || << >> <<< >>> < <= > >= == != === !== ==? !=? +: -: ++ -- += -= *= /= %= &= |= ^= <<= >>=
  <<<= >>>= -> ->> <-> $`);

/** Tokens whose text varies. Every keyword and punctuation mark has a kind of its own after these. */
export const Kind = {
  end: 0,
  name: 1,
  number: 2,
  real: 3,
  string: 4,
  systemName: 5,
  /** Stands for something that has been reported already. */
  invalid: 6,
  directive: 7,
  comment: 8,
} as const;

const fixed = new Set([
  ...punctuation,
  ...verilogKeywords,
  ...directions,
  ...netTypes,
  ...gates,
  ...strengths,
  ...systemVerilogKeywords,
]);

/** Each kind as it is written in a shape, where all names are `a` and all numbers `1`. */
export const spellings: readonly string[] = [
  '',
  'a',
  '1',
  '1.0',
  '""',
  '$a',
  '\\',
  '`',
  '//',
].concat([...fixed]);

export const NAME = spellings[Kind.name];

export const fixedKinds: ReadonlyMap<string, number> = new Map(
  [...fixed].map((spelling) => [spelling, spellings.indexOf(spelling)]),
);
