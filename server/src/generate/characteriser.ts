import { bitsOfRow } from '../common/bits';
import { memoise, remembered } from '../common/memo';
import { costOfCircuit } from '../cost/cost';
import type { Circuit } from '../netlist/circuit';
import { evaluateEveryInput } from '../simulation/evaluate';
import { arrivalsFrom } from '../timing/timing';
import { activitiesFrom, type SignalStatistics } from './activity';
import { inverter, networks } from './networks';
import { partText, type Part } from './part';
import { roles, type Role, type RoleFigures } from './roles';

/** Builds one module under the chosen library, so that parts are measured by the engine's own cost model. */
export type Compile = (verilog: string) => Circuit;

/** A network in one role. */
export interface Variant extends RoleFigures {
  readonly part: Part;
}

const textOf = memoise((part: Part) => partText('part', part));

function isNoWorse(a: Variant, b: Variant): boolean {
  return (
    a.invertedInputs === b.invertedInputs &&
    a.invertedOutputs === b.invertedOutputs &&
    a.transistors <= b.transistors &&
    a.delays.every((delay, index) => delay <= b.delays[index])
  );
}

/** Measures the size, delays and activity of parts in one library, and finds those that can fill a role. */
export class Characteriser {
  private readonly circuits = new Map<string, Circuit>();
  private readonly matches = new Map<Role, Variant[]>();

  constructor(private readonly compile: Compile) {}

  get inverter(): { transistors: number; delay: number } {
    return { transistors: this.transistors(inverter), delay: this.arrivals(inverter, [0])[0] };
  }

  transistors(part: Part): number {
    return costOfCircuit(this.circuitOf(part));
  }

  /** Of every output bit, given those of every input bit. */
  arrivals(part: Part, inputs: readonly number[]): number[] {
    const circuit = this.circuitOf(part);
    const arrival = arrivalsFrom(circuit, inputs);
    return circuit.ports
      .slice(part.inputs.length)
      .flatMap(({ signals }) => Array.from(signals, (signal) => arrival[signal]));
  }

  activities(part: Part, inputs: readonly SignalStatistics[]): SignalStatistics[] {
    return activitiesFrom(this.circuitOf(part), inputs);
  }

  /** The role in this part, with no polarity turned round. */
  plain(role: Role, part: Part): Variant {
    return this.variantsOf(role, part)[0];
  }

  /** Every way to fill a role that no other way beats. */
  variants(role: Role): readonly Variant[] {
    return remembered(this.matches, role, () => {
      const all = networks.flatMap((part) => this.variantsOf(role, part));
      return all.filter(
        (variant, index) =>
          !all.some(
            (other, at) =>
              at !== index &&
              isNoWorse(other, variant) &&
              (at < index || !isNoWorse(variant, other)),
          ),
      );
    });
  }

  private circuitOf(part: Part): Circuit {
    const text = textOf(part);
    return remembered(this.circuits, text, () => this.compile(text));
  }

  private variantsOf(role: Role, part: Part): Variant[] {
    const { inputs, outputs, compute } = roles[role];
    if (part.inputs.length !== inputs || part.outputs.length !== outputs) return [];
    const rows = Array.from({ length: 2 ** inputs }, (_, row) => row);
    const table = evaluateEveryInput(this.circuitOf(part)).map((ports) =>
      ports.slice(inputs).reduce((word, bit, index) => word | (bit << index), 0),
    );
    const delays = part.inputs.flatMap((_, pin) =>
      this.arrivals(
        part,
        part.inputs.map((_, other) => (other === pin ? 0 : -Infinity)),
      ),
    );
    return rows.flatMap((invertedInputs) => {
      const differences = new Set(
        rows.map((row) => table[row ^ invertedInputs] ^ compute(...bitsOfRow(row, inputs))),
      );
      const [invertedOutputs] = differences;
      return differences.size > 1
        ? []
        : { part, invertedInputs, invertedOutputs, transistors: this.transistors(part), delays };
    });
  }
}
