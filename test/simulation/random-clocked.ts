// Random clocked Verilog without races, in which no x outlasts the first reset.
import { RandomCode } from '../elaborate/random-module';

const CONTROLS = ['rst', 'set_n', 'en', 'armed'];

export class RandomClockedModule extends RandomCode {
  /** Data files, by name. */
  readonly files = {};

  constructor(random, name) {
    super(random, name);
    const operands = Array.from({ length: 3 }, () => this.net('i'));
    const controls = ['clk', ...CONTROLS].map((name) => ({ name, width: 1, low: 0 }));
    this.inputs.push(...controls, ...operands);
    this.readable = [...operands];
    this.inputLatch();
    const flipFlops = Array.from({ length: 3 }, () => this.flipFlops());
    const items = [
      this.assignment,
      this.latch,
      this.registerArray,
      this.caseRom,
      this.blockVariables,
      this.arrayRom,
      this.function,
    ];
    for (let count = 0; count < 4; count++) random.pick(items).call(this);
    // Last, so that registers can read each other and all the logic.
    flipFlops.forEach((write, index) => write(index === 0));
  }

  /** Never both resets at once: a simulator does not see the weaker take over from the stronger. */
  vectors(count) {
    const { random } = this;
    return Array.from({ length: count }, (_, cycle) => {
      const rst = cycle === 0 || random.chance(10);
      const levels = { rst, set_n: rst || random.chance(90), en: random.chance(70), armed: true };
      return Object.fromEntries(
        this.inputs
          .slice(1)
          .map(({ name, width }) => [
            name,
            `${width}'b${name in levels ? Number(levels[name]) : random.bits(width)}`,
          ]),
      );
    });
  }

  /** Narrow, as it is the clocking that is tested here. */
  protected net(prefix, width = this.random.between(1, 6)) {
    return super.net(prefix, width);
  }

  private constant({ width }) {
    return `${width}'b${this.random.bits(width)}`;
  }

  private variable(operator, isInitialised = true) {
    const net = { ...this.net('o'), operator };
    const value = isInitialised ? ` = ${this.constant(net)}` : '';
    const isInline = this.random.chance(50);
    this.lines.push(`output reg ${this.declared(net)}${isInline ? value : ''};`);
    if (value && !isInline) this.lines.push(`initial ${net.name}${value};`);
    this.outputs.push(net);
    return net;
  }

  private edge() {
    const { random } = this;
    if (random.chance(70)) return random.chance(70) ? 'posedge clk' : 'negedge clk';
    const gate = `gate${this.names++}`;
    this.lines.push(
      `reg ${gate}_open;`,
      `always @* if (!clk) ${gate}_open = ${this.twoBits()} != 0;`,
      `wire ${gate} = clk & ${random.pick(['en', `${gate}_open`])};`,
    );
    return `posedge ${gate}`;
  }

  private flipFlops() {
    const { random } = this;
    const reset = random.pick(['none', 'sync', 'async', 'async', 'both']);
    const startsUnknown = reset === 'async' && random.chance(50);
    const late = [this.variable('<=', !startsUnknown), this.variable('<=', !startsUnknown)];
    // Only its own procedure reads this one, as any other would race with it.
    const early = this.variable('=');
    const all = [...late, early];
    this.readable.push(...late);
    return (isPlain) => {
      const edge = isPlain ? 'posedge clk' : this.edge();
      const forced = () =>
        all
          .filter(() => startsUnknown || random.chance(75))
          .map((net) => `${net.name} ${net.operator} ${this.constant(net)};`)
          .join(' ');
      const events = { async: ' or posedge rst', both: ', posedge rst, negedge set_n' };
      this.readable.push(early);
      this.lines.push(
        `always @(${edge}${events[reset] ?? ''})`,
        reset === 'none' ? '' : `if (rst) begin ${forced()} end else`,
        reset === 'both' ? `if (!set_n) begin ${forced()} end else` : '',
        // `armed` is still x when the simulator's clock first falls, from x to 0.
        `if (armed${random.chance(30) ? ' && en' : ''}) begin`,
        ...Array.from({ length: 3 }, () => this.statement(all, random.below(3))),
        'end',
      );
      this.readable.pop();
    };
  }

  private inputLatch() {
    if (this.random.chance(30)) this.latch('en');
  }

  private latch(open = this.random.pick(['clk', '!clk'])) {
    const net = this.variable('<=');
    this.lines.push(`always @* if (${open}) ${net.name} <= ${this.expression(2)};`);
    this.readable.push(net);
  }

  private memory() {
    const word = this.net('m');
    const low = this.random.pick([0, 0, 3]);
    const range = this.range({ rising: this.random.chance(50) }, low, 4);
    this.lines.push(`reg ${this.declared(word)} ${range};`);
    const at = () => `${word.name}[${this.twoBits()} + ${low}]`;
    return { word, low, at };
  }

  private initialise({ word, low }) {
    const { random } = this;
    const index = `k${this.names++}`;
    const file = `${this.name}_${word.name}.mem`;
    const form = random.pick(['loop', 'words', 'h', 'b']);
    if (form === 'loop') {
      this.lines.push(
        `integer ${index};`,
        `initial for (${index} = ${low}; ${index} < ${low + 4}; ${index} = ${index} + 1)`,
        `${word.name}[${index}] = ${index} * ${this.constant(word)};`,
      );
    } else if (form === 'words') {
      for (let address = low; address < low + 4; address++)
        this.lines.push(`initial ${word.name}[${address}] = ${this.constant(word)};`);
    } else {
      const text = () => BigInt(`0b${random.bits(word.width)}`).toString(form === 'h' ? 16 : 2);
      this.files[file] = Array.from({ length: 4 }, text).join(random.pick([' ', '\n', ' // c\n']));
      const range = random.pick([`${low}, ${low + 3}`, `${low + 3}, ${low}`]);
      this.lines.push(`initial $readmem${form}("${file}", ${word.name}, ${range});`);
    }
  }

  private readOut({ at }) {
    const net = this.output('wire');
    this.lines.push(`assign ${net.name} = ${at()};`);
    this.readable.push(net);
  }

  private arrayRom() {
    const memory = this.memory();
    this.initialise(memory);
    this.readOut(memory);
  }

  private registerArray() {
    const memory = this.memory();
    this.initialise(memory);
    const { at, word, low } = memory;
    this.lines.push(
      `always @(${this.edge()}) if (armed) begin`,
      `if (${this.expression(1)}) ${at()} <= ${at()} + ${this.expression(1)};`,
      `if (en) ${word.name}[${low + this.random.below(4)}][${word.low}] <= ${this.expression(1)};`,
      'end',
    );
    this.readOut(memory);
  }

  private blockVariables() {
    const net = this.variable('<=');
    const [late, early] = [this.net('s'), this.net('s')];
    this.lines.push(
      `always @(posedge clk${this.random.pick(['', ', posedge rst'])}) begin : block${this.names++}`,
      `reg ${this.declared(late)}; reg ${this.declared(early)};`,
      `if (rst) begin ${late.name} <= ${this.constant(late)}; ${early.name} = 0; end else begin`,
      `${late.name} <= ${early.name} ^ ${this.expression(1)};`,
      `if (en) ${early.name} = ${early.name} + ${this.expression(1)};`,
      `${net.name} <= ${late.name} - ${early.name};`,
      'end end',
    );
    this.readable.push(net);
  }

  private caseRom() {
    const { random } = this;
    const net = this.variable('<=');
    const arms = Array.from({ length: 16 }, (_, label) => `4'd${label}`)
      .filter(random.chance(50) ? () => true : () => random.chance(60))
      .concat(random.chance(50) ? ['default'] : [])
      .map((label) => `${label}: ${net.name} <= ${this.constant(net)};`);
    const address = `{${this.twoBits()}, ${this.twoBits()}}`;
    this.lines.push(`always @(posedge clk) case (${address})`, ...arms, 'endcase');
    this.readable.push(net);
  }
}
