import { mapped } from '../common/iterables';
import { orUsageError, UsageError } from '../common/usage-error';
import { portInfos } from '../netlist/ports';
import type { Vector, VectorSource } from '../simulation/results';
import { readVectors, type VectorFile } from '../simulation/vectors/csv';
import type { DesignUnderTest } from '../testbench/dut';
import type { Stimulus, StimulusSource } from './results';

function readFor(source: VectorSource, dut: DesignUnderTest): VectorFile | UsageError {
  const { inputs, outputs, circuit } = dut;
  return orUsageError(() => readVectors(source, { inputs, outputs, ports: portInfos(circuit) }));
}

function renamed({ inputs, origin }: Vector, from: DesignUnderTest, to: DesignUnderTest): Vector {
  const values = to.inputs.map(({ name }, at) => [name, inputs[from.inputs[at].name]] as const);
  return { inputs: Object.fromEntries(values), origin };
}

/**
 * The stimulus for each design. One whose ports have other names than a trace's columns takes the
 * operands in the order of a design that the trace does name. Throws UsageError if it fits none.
 */
export function stimuliFor(
  stimulus: StimulusSource,
  duts: readonly DesignUnderTest[],
): (dut: DesignUnderTest) => Stimulus {
  if (stimulus.kind !== 'trace') return () => stimulus;
  const readings = new Map(duts.map((dut) => [dut, readFor(stimulus, dut)]));
  const [first] = readings.values();
  const fitting = [...readings].flatMap(([dut, file]) =>
    file instanceof UsageError ? [] : { dut, file },
  );
  if (fitting.length === 0 && first instanceof UsageError) throw first;
  const isWhole = ({ dut, file }: (typeof fitting)[number]): boolean =>
    dut.inputs.every(({ name }) => Object.hasOwn(file.first.inputs, name));
  return (dut) => {
    const model =
      fitting.find((each) => each.dut === dut && isWhole(each)) ??
      fitting.find((each) => each.dut.inputs.length === dut.inputs.length && isWhole(each));
    const file = model?.file ?? readings.get(dut) ?? readFor(stimulus, dut);
    if (file instanceof UsageError) throw file;
    const vectors =
      !model || model.dut === dut
        ? file.vectors
        : mapped(file.vectors, (vector) => renamed(vector, model.dut, dut));
    return { kind: 'trace', name: stimulus.name, vectors };
  };
}
