// The cuts run through adders wherever the delay is best balanced, so each stage is written as plain gates.
import * as l10n from '@vscode/l10n';
import type { Formula } from '../cells/cell';
import { UsageError } from '../common/usage-error';
import type { ElaboratedModule } from '../elaborate/module';
import { bitName } from '../elaborate/shape';
import { FIRST_INPUT, type CircuitPort } from '../netlist/circuit';
import { flatten } from '../netlist/flatten';
import { gateOrigin } from '../netlist/naming';
import type { Netlist } from '../netlist/netlist';
import { moduleText, rangeText } from '../syntax/print';
import { balancedStages, lastReads, type Staging } from '../timing/cuts';
import { pathTo, timingOf } from '../timing/timing';

const OPERATORS = { and: ' & ', or: ' | ', xor: ' ^ ' };
const CONSTANTS = ["1'b0", "1'b1", "1'bx"];

function formulaText(formula: Formula, pin: (index: number) => string, isNested = false): string {
  if (formula.op === 'pin') return pin(formula.pin);
  if (formula.op === 'not') return `~${formulaText(formula.operand, pin, true)}`;
  const text = formula.operands
    .map((operand) => formulaText(operand, pin, true))
    .join(OPERATORS[formula.op]);
  return isNested ? `(${text})` : text;
}

/** Of every signal: a gate's is its place in the hierarchy, and its number keeps it apart from the others. */
function namesOf(netlist: Netlist): string[] {
  const inputs = netlist.top.ports.filter(({ direction }) => direction === 'input');
  return [
    ...CONSTANTS,
    ...inputs.flatMap((port) =>
      Array.from({ length: port.shape.width }, (_, bit) => bitName(port, bit)),
    ),
    ...Array.from(
      netlist.circuit.gateCell,
      (_, gate) =>
        `${gateOrigin(netlist, gate).net.replace(/\W+/g, '_').replace(/_$/, '')}_n${gate}`,
    ),
  ];
}

function portText({ direction, name, signals }: CircuitPort): string {
  return `${direction.padEnd(6)} wire ${rangeText(signals.length)}${name}`;
}

class Pipeline {
  private readonly names: readonly string[];
  /** For each stage, the signals in the registers after it. */
  private readonly cuts: readonly number[][];

  constructor(
    private readonly netlist: Netlist,
    private readonly stage: Staging,
    readonly latency: number,
  ) {
    this.names = namesOf(netlist);
    const last = lastReads(netlist.circuit, stage, latency);
    this.cuts = Array.from({ length: latency }, (_, cut) =>
      [...stage.keys()].filter((signal) => stage[signal] <= cut && cut < last[signal]),
    );
  }

  text(name: string, comments: readonly string[]): string {
    const { ports } = this.netlist.circuit;
    const inputs = ports.filter(({ direction }) => direction === 'input');
    const body = this.cuts.flatMap((cut, index) => {
      const sources =
        index === 0 ? inputs.map((port) => `.${port.name}(${port.name})`) : [`.d(q${index})`];
      return [
        `wire ${rangeText(cut.length)}q${index + 1};`,
        `${name}_stage${index + 1} stage${index + 1} (.clk(clk), ${sources.join(', ')}, .q(q${index + 1}));`,
      ];
    });
    const read = this.reader(this.latency, `q${this.latency}`);
    const outputs = ports
      .filter(({ direction }) => direction === 'output')
      .flatMap((port) =>
        Array.from(port.signals, (signal, bit) => `assign ${port.name}[${bit}] = ${read(signal)};`),
      );
    const top = moduleText(
      name,
      [...comments, `mulscope: latency ${this.latency}`],
      ['input  wire clk', ...ports.map(portText)],
      [...body, '', ...outputs],
    );
    return [top, ...this.cuts.map((_, index) => this.stageText(name, index, inputs))].join('\n');
  }

  /** How a stage names a signal: its own net, or a bit of the registers before it. */
  private reader(stage: number, registers: string): (signal: number) => string {
    const bits = new Map(
      (stage > 0 ? this.cuts[stage - 1] : []).map((signal, bit) => [
        signal,
        `${registers}[${bit}]`,
      ]),
    );
    return (signal) => bits.get(signal) ?? this.names[signal];
  }

  private stageText(name: string, stage: number, inputs: readonly CircuitPort[]): string {
    const { cells, firstGate, gateCell, pinStart, pins } = this.netlist.circuit;
    const read = this.reader(stage, 'd');
    const gates = [...gateCell.keys()]
      .filter((gate) => this.stage[firstGate + gate] === stage)
      .map(
        (gate) =>
          `wire ${this.names[firstGate + gate]} = ${formulaText(cells[gateCell[gate]].formula, (pin) => read(pins[pinStart[gate] + pin]))};`,
      );
    const registers = this.cuts[stage].map((signal, bit) => `  q[${bit}] <= ${read(signal)};`);
    const sources =
      stage === 0
        ? inputs.map(portText)
        : [`input  wire ${rangeText(this.cuts[stage - 1].length)}d`];
    const ports = ['input  wire clk', ...sources, `output reg  ${rangeText(registers.length)}q`];
    const about = `Stage ${stage + 1} of ${this.latency}, and the registers after it.`;
    return moduleText(`${name}_stage${stage + 1}`, [about], ports, [
      ...gates,
      '',
      'always @(posedge clk) begin',
      ...registers,
      'end',
    ]);
  }
}

/** Each stage ends in registers, so the latency is the number of stages. */
export function pipelined(
  top: ElaboratedModule,
  stages: number,
): Pick<Pipeline, 'text' | 'latency'> {
  const netlist = flatten(top);
  const { circuit } = netlist;
  const { delay, worst } = timingOf(circuit);
  const end = worst ? circuit.ports[worst.port].signals[worst.bit] : 0;
  const most = end < FIRST_INPUT ? 0 : Math.max(1, pathTo(circuit, end).stages.length);
  if (stages > most)
    throw new UsageError(
      l10n.t('The longest path has {0} gates, too few for {1} stages.', most, stages),
    );
  const clockToOutput = circuit.cells.find(({ storage }) => storage === 'rising')?.delay ?? 0;
  return new Pipeline(netlist, balancedStages(circuit, stages, delay, clockToOutput), stages);
}
