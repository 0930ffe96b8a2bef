// What the names of ports and modules say. Patterns see a name in lower case, with `_` around each word.

const MEANINGS = {
  clock: /cl(oc)?k/,
  reset: /rst|reset|clr|clear/,
  supply: /_(vpwr|vgnd|vdd\w*|vss\w*|vcc\w*|gnd)_/,
  enable: /_(en|ena|enb|enable|ce|cen|clken|clke|stall|hold|oe|flush|kill|abort)_/,
  flush: /flush|kill|abort/,
  ready: /ready|rdy/,
  start: /start|go|load|_ld_|req|begin|init|valid|vld|trig|_(en|ena|enable|st)_/,
  valid: /valid|vld/,
  /** These speak of the result, where `ready` and `busy` may speak of the next operands only. */
  finished: /done|finish|complete|(?<!in)valid|vld/,
  status: /done|finish|valid|vld|ready|rdy|ack|complete|end|busy|idle/,
  activeLow:
    /(._[nbl]|(rst|reset|clr)[nb])(_?i)?_$|^_(i_)?n_?(rst|reset)|busy|stall|hold|flush|kill|abort/,
  /** Pins that a board or a shuttle provides, which say nothing of the design. */
  bus: /^_(ui_in|uo_out|uio_(in|out)|(gp)?io_(in|out))_$|_(pins?|sw|switch(es)?|led[srg]?|keys?)_/,
  /** Tiny Tapeout gives these to every design. */
  imposed: /^_(ena|uio_in)_$/,
  /** Says which way a shuttle's pins go. */
  direction: /_oeb?_$/,
  inverted: /_(n|bar|inv|led[srg]?|keys?|btn)_/,
  address: /addr|_adr_/,
  discard: /unused|dummy|ignore|_nc_/,
  mode: /mode|_(op|opcode|sel|select|func|funct|ctrl|control|kind|cmd)_/,
  signedness: /signed|sgnd|twos|_(tc|uns)_|_(sign|sgn)_(mode|ext|en|sel|op)_|_is_(sign|sgn)_/,
  sign: /_(sign|sgn|neg|negative)_/,
  unsigned: /unsigned|_uns_|_umul/,
  signed: /(?<!un)signed|_smul/,
  booth: /booth/,
  high: /_(p|prod|res|out)?(hi|high|h|msb|msw|upper|top)_/,
  low: /_(p|prod|res|out)?(lo|low|l|lsb|lsw|lower|bottom)_/,
  carry: /_(cout|co|c|carry|carries|msb)_/,
  overflow: /ovf|overflow|_(ov|of|v)_/,
  zero: /zero|_(z|zf)_/,
  sum: /acc|sum|mac|total/,
  subtract: /sub|msu/,
  rounding: /round|rnd/,
  fraction: /frac|fmul|fixed|_(fx|fxp|fix|q|qmul|qmult)_/,
  lanes: /simd|lane|dual|quad|vec|packed/,
  /** Arithmetic that only resembles a binary product. */
  foreign: /bcd|decimal|ones_?comp|_ones_|float|_(fp|mod)_|modmul|modul[ao]/,
  carryLess: /gf|clmul|poly|carry_?less|galois|xor|_ff_/,
  multiplier:
    /(?<!for|sti)mul(?!at[eio]|ti(?!pl[iy])|tiplex)|booth|wallace|dadda|vedic|baugh|braun|karatsuba/,
  /** Of the instances in a testbench. */
  underTest: /_(dut|uut|duv|cut)_/,
  reference: /_(ref|reference|gold|golden|expected|oracle|scoreboard)_/,
  /** Of a module with a multiplier's name. */
  part: /add|_(pp|ppg|sum|div)_|partial|row|_enc|_dec|recod|stage|cell|step|gen_|sel|ctrl|control|reg_|shifter/,
};

export type Meaning = keyof typeof MEANINGS;

export interface Named {
  readonly name: string;
  readonly alias?: string;
}

export function wordsOfName({ name, alias = name }: Named): string[] {
  // `op1` is an operand, where `op` is an opcode.
  const parted = alias
    .replace(/(?<![a-z])op_?(?=\d|[abcxy](?![a-z]))/i, 'operand_')
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .toLowerCase();
  return parted.match(/[a-z]+/g) ?? [];
}

/** Whether the name has any of these meanings. */
export function says(named: Named, ...meanings: Meaning[]): boolean {
  const text = `_${wordsOfName(named).join('_')}_`;
  return meanings.some((meaning) => MEANINGS[meaning].test(text));
}

export function isMultiplierName(name: string): boolean {
  const bare = { name: name.replace(/shift_?(and_?|n_?)?add|add_?(and_?)?shift/gi, '') };
  return says(bare, 'multiplier') && !says(bare, 'part', 'foreign');
}
