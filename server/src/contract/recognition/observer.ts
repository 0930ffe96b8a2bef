import { lanes } from '../../cells/formula';
import { countingLanes } from '../../common/bits';
import { randomWords } from '../../common/random';
import { evaluateGates } from '../../logic/evaluate';
import { graphOf } from '../../logic/from-circuit';
import { nodeOf, type Graph, type Literal } from '../../logic/graph';
import { FIRST_INPUT, type Circuit } from '../../netlist/circuit';
import { portSignals } from '../../netlist/ports';
import { LANE_BITS, LANE_WORDS, LANES } from '../../simulation/simd/simulator';

/** One bit's values over LANES vectors, in LANE_WORDS words. */
export type Lanes = Int32Array;

/** Per port bit, a mask of the inputs that are wired to it. */
function portSupports(circuit: Circuit): bigint[] {
  const { firstGate, gateCell, pinStart, pins } = circuit;
  const signals = portSignals(circuit);
  let supports = signals.map(() => 0n);
  for (let low = FIRST_INPUT; low < firstGate; low += 32) {
    const masks = new Uint32Array(firstGate + gateCell.length);
    for (let input = low; input < Math.min(low + 32, firstGate); input++) {
      masks[input] = 1 << (input - low);
    }
    for (let gate = 0; gate < gateCell.length; gate++) {
      for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
        masks[firstGate + gate] |= masks[pins[pin]];
      }
    }
    const shift = BigInt(low - FIRST_INPUT);
    supports = supports.map((support, bit) => support | (BigInt(masks[signals[bit]]) << shift));
  }
  return supports;
}

/** Watches a circuit on a few vectors. It interprets, since compiling would take longer. */
export class Observer {
  readonly gates: number;
  /** Per port bit, on random vectors, or on all vectors where there are few enough. */
  readonly traces: readonly Lanes[];
  private readonly graph: Graph;
  private readonly nodes: Int32Array;
  private readonly literals: readonly Literal[];
  private readonly signals: readonly number[];
  private readonly stimulus: readonly Lanes[];
  private readonly numbers = new Map<string, bigint[]>();
  private supports?: bigint[];

  constructor(private readonly circuit: Circuit) {
    ({ graph: this.graph, value: this.literals } = graphOf(circuit, { unknownAsZero: true }));
    this.gates = circuit.gateCell.length;
    this.signals = portSignals(circuit);
    const { inputs, firstGate, size } = this.graph;
    this.nodes = new Int32Array(size - firstGate).map((_, gate) => firstGate + gate);
    const random = randomWords(1);
    this.stimulus = Array.from({ length: inputs }, (_, input) =>
      Int32Array.from({ length: LANE_WORDS }, (_, word) =>
        inputs <= LANE_BITS ? countingLanes(input, word) : random(),
      ),
    );
    this.traces = this.run((input, word) => this.stimulus[input][word]);
  }

  /** The unsigned number that these port bits form in each vector. */
  values(bits: readonly number[]): readonly bigint[] {
    const key = bits.join();
    const values =
      this.numbers.get(key) ??
      Array.from({ length: LANES }, (_, lane) => {
        let value = 0n;
        for (let low = 0; low < bits.length; low += 30) {
          let part = 0;
          for (let bit = Math.min(low + 30, bits.length) - 1; bit >= low; bit--) {
            part = (part << 1) | ((this.traces[bits[bit]][lane >> 5] >>> lane) & 1);
          }
          value |= BigInt(part) << BigInt(low);
        }
        return value;
      });
    this.numbers.set(key, values);
    return values;
  }

  /** The outputs that are seen to change when this input bit is inverted. */
  movedBy(bit: number, outputs: readonly number[]): number[] {
    const flipped = this.inputOf(bit);
    const traces = this.run(
      (input, word) => this.stimulus[input][word] ^ -Number(input === flipped),
    );
    return outputs.filter((output) =>
      traces[output].some((seen, word) => seen !== this.traces[output][word]),
    );
  }

  /** Whether any of the outputs is 1 when just these input bits are. */
  responds(bits: readonly number[], outputs: readonly number[]): boolean {
    const high = bits.map((bit) => this.inputOf(bit));
    const values = this.pass((input) => Number(high.includes(input)));
    return outputs.some((output) => (this.read(values, output) & 1) === 1);
  }

  /** How many AND gates take a bit of each operand directly, in either polarity. */
  crossings(a: readonly number[], b: readonly number[]): number {
    const { graph } = this;
    const side = new Uint8Array(graph.size);
    for (const bit of a) side[nodeOf(this.literals[bit])] = 1;
    for (const bit of b) side[nodeOf(this.literals[bit])] = 2;
    let count = 0;
    for (let node = graph.firstGate; node < graph.size; node++) {
      const sides = side[nodeOf(graph.left(node))] | side[nodeOf(graph.right(node))];
      if (sides === 3 && graph.isAnd(node)) count++;
    }
    return count;
  }

  /** The share of these input bits from which wires lead to an output bit, whatever the cells do. */
  reach(bits: readonly number[], output: number): number {
    const support = (this.supports ??= portSupports(this.circuit))[output];
    const reaching = bits.filter((bit) => (support >> BigInt(this.inputOf(bit))) & 1n);
    return reaching.length / Math.max(1, bits.length);
  }

  private inputOf(bit: number): number {
    return this.signals[bit] - FIRST_INPUT;
  }

  private run(stimulus: (input: number, word: number) => number): Lanes[] {
    const traces = this.literals.map(() => new Int32Array(LANE_WORDS));
    for (let word = 0; word < LANE_WORDS; word++) {
      const values = this.pass((input) => stimulus(input, word));
      traces.forEach((trace, bit) => (trace[word] = this.read(values, bit)));
    }
    return traces;
  }

  private pass(stimulus: (input: number) => number): Int32Array {
    const { graph } = this;
    const values = new Int32Array(graph.size);
    for (let input = 0; input < graph.inputs; input++) values[input + 1] = stimulus(input);
    evaluateGates(lanes, graph, this.nodes, values);
    return values;
  }

  private read(values: Int32Array, bit: number): number {
    return values[nodeOf(this.literals[bit])] ^ -(this.literals[bit] & 1);
  }
}
