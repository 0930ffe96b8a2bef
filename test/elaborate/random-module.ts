// Random combinational Verilog in which no x can arise, so that every output bit can be compared.
const UNARY = ['+', '-', '!', '~', '&', '~&', '|', '~|', '^', '~^'];
const BINARY = '+ - * & | ^ ~^ && || < <= > >= == != === !=='.split(' ');
const SHIFTS = ['<<', '>>', '<<<', '>>>'];

export class RandomCode {
  readonly inputs = [];
  readonly outputs = [];
  protected readable = [];
  protected readonly functions = [];
  protected readonly lines = [];
  protected names = 0;

  constructor(
    protected readonly random,
    readonly name: string,
  ) {}

  get text() {
    const ports = [...this.inputs, ...this.outputs].map((net) => net.name);
    const inputs = this.inputs.map((net) => `input ${this.declared(net)};`);
    return [
      `module ${this.name}(${ports.join(', ')});`,
      ...inputs,
      ...this.lines,
      'endmodule',
    ].join('\n');
  }

  protected net(
    prefix,
    width = this.random.chance(8) ? this.random.between(31, 40) : this.random.between(1, 9),
  ) {
    const low = this.random.chance(70) ? 0 : this.random.between(-3, 5);
    return {
      name: `${prefix}${this.names++}`,
      width,
      low,
      signed: this.random.chance(45),
      rising: this.random.chance(20),
    };
  }

  protected range({ rising }, low, width) {
    return rising ? `[${low}:${low + width - 1}]` : `[${low + width - 1}:${low}]`;
  }

  protected declared(net) {
    return `${net.signed ? 'signed ' : ''}${this.range(net, net.low, net.width)} ${net.name}`;
  }

  protected output(kind, width?) {
    const net = this.net('o', width);
    this.lines.push(`output ${kind} ${this.declared(net)};`);
    this.outputs.push(net);
    return net;
  }

  protected literal() {
    const width = this.random.between(1, 9);
    return `${width}'${this.random.chance(40) ? 's' : ''}b${this.random.bits(width)}`;
  }

  protected select(net) {
    const width = this.random.between(1, net.width);
    const low = net.low + this.random.between(0, net.width - width);
    const forms = [
      `[${low}]`,
      this.range(net, low, width),
      `[${low} +: ${width}]`,
      `[${low + width - 1} -: ${width}]`,
    ];
    return net.name + this.random.pick(forms);
  }

  protected variableSelect(net) {
    if (net.width < 5 || net.low < 0) return net.name;
    const index = `${this.twoBits()} + ${net.low}`;
    return `${net.name}[${index}${this.random.chance(50) ? '' : ' +: 2'}]`;
  }

  protected twoBits() {
    const bit = ({ name, low, width }) => `${name}[${low + this.random.below(width)}]`;
    return `{${bit(this.random.pick(this.readable))}, ${bit(this.random.pick(this.readable))}}`;
  }

  /** Unsized numbers may not stand in a concatenation. */
  protected expression(depth, sized = false) {
    const { random } = this;
    const net = random.pick(this.readable);
    const inner = () => this.expression(depth - 1, sized);
    const part = () => this.expression(depth - 1, true);
    const leaves = [
      () => net.name,
      () => net.name,
      () => net.name,
      () => this.select(net),
      () => this.variableSelect(net),
      () => (sized || random.chance(60) ? this.literal() : `${random.below(20)}`),
    ];
    const operators = [
      () => `(${random.pick(UNARY)}${inner()})`,
      () => `(${inner()} ${random.pick(BINARY)} ${inner()})`,
      () => `(${inner()} ${random.pick(BINARY)} ${inner()} ${random.pick(BINARY)} ${inner()})`,
      // In a procedure, Icarus 11 can shift everything out when the amount is a bare variable.
      () => `(${inner()} ${random.pick(SHIFTS)} {1'b0, ${part()}})`,
      () => `(${inner()} ${random.pick(['/', '%'])} (${inner()} | 2'sd1))`,
      () => `(${inner()} ** ${this.twoBits()})`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `${random.pick(['$signed', '$unsigned'])}(${inner()})`,
      () => `{${part()}, ${part()}}`,
      () => `{${random.between(1, 3)}{${part()}}}`,
      () =>
        this.functions.length > 0
          ? `${random.pick(this.functions)}(${inner()}, ${inner()})`
          : inner(),
    ];
    return random.pick(depth <= 0 || random.chance(15) ? leaves : operators)();
  }

  protected parameter() {
    const net = this.net('P');
    this.lines.push(
      `localparam ${this.declared(net)} = ${this.literal()} ${this.random.pick(BINARY)} ${this.literal()};`,
    );
    this.readable.push(net);
  }

  protected assignment() {
    const nets = Array.from({ length: this.random.between(1, 2) }, () => this.output('wire'));
    this.lines.push(`assign {${nets.map(({ name }) => name).join(', ')}} = ${this.expression(3)};`);
    this.readable.push(...nets);
  }

  protected array() {
    const element = this.net('m');
    this.lines.push(`wire ${this.declared(element)} ${this.random.pick(['[0:3]', '[3:0]'])};`);
    for (let index = 0; index < 4; index++)
      this.lines.push(`assign ${element.name}[${index}] = ${this.expression(1)};`);
    const net = this.output('wire');
    this.lines.push(`assign ${net.name} = ${element.name}[${this.twoBits()}];`);
  }

  protected generateLoop() {
    const net = this.output('wire');
    const index = `g${this.names++}`;
    this.lines.push(
      `genvar ${index};`,
      `for (${index} = 0; ${index} < ${net.width}; ${index} = ${index} + 1) begin : ${index}_block`,
      `if (${index} % 2) assign ${net.name}[${index} + ${net.low}] = ${this.expression(1)} >>> ${index};`,
      `else assign ${net.name}[${index} + ${net.low}] = ${this.expression(1)} + (${index} > 2);`,
      'end',
    );
  }

  protected function() {
    const [result, first, second] = [this.net('f'), this.net('x'), this.net('x')];
    const outer = this.readable;
    this.readable = [first, second];
    const start = `${result.name} = ${this.expression(1)};`;
    const body = this.statement([result], 2);
    this.readable = outer;
    this.lines.push(
      `function ${this.declared(result)}(input ${this.declared(first)}, input ${this.declared(second)});`,
      `begin ${start} ${body} end`,
      'endfunction',
    );
    this.functions.push(result.name);
  }

  protected process() {
    const variables = [this.output('reg'), this.output('reg')];
    const defaults = variables.map(({ name }) => `${name} = ${this.expression(1)};`);
    const sensitivity = this.readable
      .filter(({ name }) => !name.startsWith('P'))
      .map(({ name }) => name);
    this.readable.push(...variables);
    const body = [this.statement(variables, 2), this.statement(variables, 2)];
    this.lines.push(`always @(${sensitivity.join(' or ')}) begin`, ...defaults, ...body, 'end');
  }

  protected statement(variables, depth) {
    const { random } = this;
    const target = random.pick(variables);
    const inner = () => this.statement(variables, depth - 1);
    const simple = () =>
      `${random.pick([target.name, this.select(target), this.variableSelect(target)])} ${target.operator ?? '='} ${this.expression(2)};`;
    const arms = (label) =>
      `${label()}: ${inner()} ${label()}, ${label()}: ${inner()} ${random.chance(50) ? `default: ${inner()}` : ''} endcase`;
    const pattern = (digits) => () => `2'b${random.pick(digits)}${random.pick(digits)}`;
    const counter = `k${this.names++}`;
    // Icarus sizes and extends each side of a case by itself, against the standard. Braces make both agree.
    const compound = [
      () => `begin ${inner()} ${inner()} end`,
      () => `if (${this.expression(1)}) ${inner()}`,
      () =>
        `if (${this.expression(1)}) ${inner()} else if (${this.expression(1)}) ${inner()} else ${inner()}`,
      () => `case ({${this.expression(1, true)}}) ${arms(() => `{${this.literal()}}`)}`,
      () => `case (${this.twoBits()}) ${arms(pattern('01'))}`,
      () => `casez (${this.twoBits()}) ${arms(pattern('01?'))}`,
      () => `casex (${this.twoBits()}) ${arms(pattern('01xz'))}`,
      () => `case (1'b1) ${arms(() => `{${this.expression(1, true)}}`)}`,
      () =>
        `begin : ${counter}_loop integer ${counter}; for (${counter} = 0; ${counter} < 3; ${counter} = ${counter} + 1) begin ` +
        `${target.name} ${target.operator ?? '='} ${target.name} + (${this.expression(1)} << ${counter}); ` +
        `if (${this.twoBits()} == 1) disable ${counter}_loop; ${inner()} end end`,
    ];
    return depth <= 0 ? simple() : random.pick(compound)();
  }
}

export class RandomModule extends RandomCode {
  constructor(random, name) {
    super(random, name);
    for (let count = 0; count < 4; count++) this.inputs.push(this.net('i'));
    this.readable = [...this.inputs];
    const items = [
      this.parameter,
      this.assignment,
      this.assignment,
      this.process,
      this.array,
      this.function,
      this.generateLoop,
    ];
    for (let count = 0; count < 6; count++) random.pick(items).call(this);
    this.assignment();
  }
}
