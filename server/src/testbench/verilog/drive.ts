// How a testbench drives a design: the tasks that it needs, and the calls for each vector.
import { RESET_CYCLES } from '../../simulation/cycles/driver';
import { warmUpOf, type Bench } from '../../simulation/cycles/play';
import {
  patienceOf,
  type Iterative,
  type Level,
  type Pipeline,
  type Protocol,
} from '../../simulation/cycles/protocol';
import { formatText, indented, range } from '../../syntax/print';
import type { DesignUnderTest } from '../dut';
import { netNames, Terms } from './terms';

/** A vector as Verilog: its values, and the calls that check its result. */
export interface Row {
  readonly operands: readonly string[];
  readonly checks: readonly string[];
}

export interface DriveCode {
  /** In which a check reads a vector and its result. */
  readonly terms: Terms;
  readonly declarations: readonly string[];
  statements(rows: readonly Row[]): string[];
}

const COUNT = 'vectors = vectors + 1;';

const call = (name: string, operands: readonly string[]): string =>
  operands.length > 0 ? `${name}(${operands.join(', ')});` : `${name};`;

const applied = ({ operands, checks }: Row): string =>
  [call('apply', operands), ...checks].join(' ');

function task(
  name: string,
  { inputs }: Pick<DesignUnderTest, 'inputs'>,
  body: readonly string[],
): string[] {
  const formals = inputs.map(({ width }, index) => `input ${range(width)}value_${index}`);
  return [
    '',
    `task ${call(name, formals)}`,
    ...indented(['begin', ...indented(body), 'end']),
    'endtask',
  ];
}

function assignments({ inputs }: DesignUnderTest, terms: Terms): string[] {
  return inputs.map((word, index) => `${terms.word(word)} = value_${index};`);
}

function combinational(dut: DesignUnderTest): DriveCode {
  const terms = new Terms(dut.circuit);
  return {
    terms,
    declarations: task('apply', dut, [...assignments(dut, terms), COUNT, '#SETTLE;']),
    statements: (rows) => ['#SETTLE;', ...rows.map(applied)],
  };
}

/** What the benches of clocked designs share. Each cycle ends with `tick`. */
class Clocking {
  readonly terms: Terms;
  readonly nets: readonly string[];

  constructor(
    private readonly dut: DesignUnderTest,
    private readonly bench: Bench,
  ) {
    this.terms = new Terms(bench.circuit);
    this.nets = netNames(bench.circuit);
  }

  get tick(): string[] {
    const { clock } = this.bench;
    const edge = (level: number): string[] =>
      clock === undefined ? [] : [this.set({ port: clock, level }), '#SETTLE;'];
    return [
      '',
      '// Inputs change while the clock is low, and outputs are read just before it rises.',
      ...task('tick', { inputs: [] }, [...edge(1), ...edge(0)]).slice(1),
    ];
  }

  get operands(): string[] {
    return assignments(this.dut, this.terms);
  }

  set({ port, level }: Level): string {
    return `${this.nets[port]} = 1'b${level};`;
  }

  release({ port, level }: Level): string {
    return this.set({ port, level: level ^ 1 });
  }

  powerUp(protocol: Protocol): string[] {
    const { reset, held, data } = protocol;
    return [
      ...data.map((port) => `${this.nets[port]} = 0;`),
      ...held.map((level) => this.set(level)),
      ...(protocol.kind === 'iterative' ? [this.release(protocol.start)] : []),
      ...(reset
        ? [this.set(reset), `repeat (${RESET_CYCLES}) #SETTLE tick;`, this.release(reset)]
        : []),
    ];
  }
}

function cycleByCycle(dut: DesignUnderTest, clocking: Clocking): DriveCode {
  const body = ['if (vectors > 0) tick;', ...clocking.operands, COUNT, '#SETTLE;'];
  return {
    terms: clocking.terms,
    declarations: [...clocking.tick, ...task('apply', dut, body)],
    statements: (rows) => rows.map(applied),
  };
}

function pipelined(dut: DesignUnderTest, clocking: Clocking, protocol: Pipeline): DriveCode {
  const { circuit, inputs } = dut;
  const { data, latency } = protocol;
  const nets = clocking.nets.map((net, port) => (data.includes(port) ? `fed_${net}` : net));
  const terms = new Terms(circuit, nets);
  const zeros = inputs.map(() => '0');
  return {
    terms,
    declarations: [
      ...clocking.tick,
      ...task('feed', dut, [...clocking.operands, '#SETTLE;']),
      '',
      `// The operands whose result is due: those fed ${latency} cycles ago.`,
      ...data.map((port) => `reg ${range(circuit.ports[port].signals.length)}${nets[port]};`),
      ...task('due', dut, [...assignments(dut, terms), COUNT]),
    ],
    statements: (rows) => [
      ...clocking.powerUp(protocol),
      ...(warmUpOf(protocol) > 0 ? [`repeat (${warmUpOf(protocol)}) #SETTLE tick;`] : []),
      ...Array.from({ length: rows.length + latency }, (_, cycle) => {
        const due = cycle >= latency ? rows[cycle - latency] : undefined;
        const checks = due ? [call('due', due.operands), ...due.checks] : [];
        return [call('feed', rows.at(cycle)?.operands ?? zeros), ...checks, 'tick;'].join(' ');
      }),
    ],
  };
}

function waitFor(clocking: Clocking, protocol: Iterative, { circuit }: DesignUnderTest): string[] {
  const { start, isStartHeld, done, latency, isResultLate, isFlagPrompt } = protocol;
  const next = ['tick;', ...(isStartHeld ? [] : [clocking.release(start)]), '#SETTLE;'];
  if (!done) return [`repeat (${latency}) begin`, ...indented(next), 'end'];
  const flag = clocking.nets[done.port];
  const name = formatText(circuit.ports[done.port].name);
  return [
    '// A flag that is still up from the operation before says nothing of this one.',
    'has_waited = 0;',
    `for (waited = 0; !has_waited || ${flag} !== 1'b${done.level}; waited = waited + 1) begin`,
    '  if (waited == TIMEOUT)',
    `    $fatal(1, "FAIL: timeout in vector %0d: ${name} did not signal a result in %0d cycles", vectors, TIMEOUT);`,
    isFlagPrompt ? '  has_waited = 1;' : `  if (${flag} === 1'b${done.level ^ 1}) has_waited = 1;`,
    ...indented(next),
    'end',
    ...(isResultLate ? next : []),
  ];
}

function iterative(dut: DesignUnderTest, clocking: Clocking, protocol: Iterative): DriveCode {
  const { start, done, gap } = protocol;
  const waiting = [
    '',
    '// Cycles to wait for a result.',
    `parameter TIMEOUT = ${patienceOf(protocol)};`,
    'integer waited;',
    'reg has_waited;',
  ];
  const rest = ['tick;', clocking.release(start)];
  if (gap > 0) rest.push(`repeat (${gap}) #SETTLE tick;`);
  const body = [
    'if (vectors > 0) begin',
    ...indented(rest),
    'end',
    ...clocking.operands,
    clocking.set(start),
    COUNT,
    '#SETTLE;',
    ...waitFor(clocking, protocol, dut),
  ];
  return {
    terms: clocking.terms,
    declarations: [...(done ? waiting : []), ...clocking.tick, ...task('apply', dut, body)],
    statements: (rows) => [...clocking.powerUp(protocol), ...rows.map(applied)],
  };
}

export function driveOf(dut: DesignUnderTest): DriveCode {
  const { bench } = dut;
  if (!bench) return combinational(dut);
  const clocking = new Clocking(dut, bench);
  const { protocol } = bench;
  if (!protocol) return cycleByCycle(dut, clocking);
  return protocol.kind === 'pipeline'
    ? pipelined(dut, clocking, protocol)
    : iterative(dut, clocking, protocol);
}
