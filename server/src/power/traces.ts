import { UsageError } from '../common/usage-error';
import { portInfos } from '../netlist/ports';
import type { Vector, VectorSource } from '../simulation/results';
import { readVectors } from '../simulation/vectors/csv';
import type { Subject } from '../testbench/dut';
import type { Stimulus, StimulusSource } from './results';

function readFor(source: VectorSource, subject: Subject): readonly Vector[] | UsageError {
  const { inputs, outputs, circuit } = subject;
  try {
    return readVectors(source, { inputs, outputs, ports: portInfos(circuit) }).vectors;
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}

function renamed({ inputs, origin }: Vector, from: Subject, to: Subject): Vector {
  const values = to.inputs.map(({ name }, at) => [name, inputs[from.inputs[at].name]] as const);
  return { inputs: Object.fromEntries(values), origin };
}

/**
 * The stimulus for each design. One whose ports have other names than a trace's columns takes the
 * operands in the order of a design that the trace does name. Throws UsageError if it fits none.
 */
export function stimuliFor(
  stimulus: StimulusSource,
  subjects: readonly Subject[],
): (subject: Subject) => Stimulus {
  if (stimulus.kind !== 'trace') return () => stimulus;
  const readings = new Map(subjects.map((subject) => [subject, readFor(stimulus, subject)]));
  const [first] = readings.values();
  const fitting = [...readings].flatMap(([subject, vectors]) =>
    vectors instanceof UsageError ? [] : { subject, vectors },
  );
  if (fitting.length === 0 && first instanceof UsageError) throw first;
  const isWhole = ({ subject, vectors }: (typeof fitting)[number]): boolean =>
    subject.inputs.every(({ name }) => Object.hasOwn(vectors[0].inputs, name));
  return (subject) => {
    const model =
      fitting.find((each) => each.subject === subject && isWhole(each)) ??
      fitting.find((each) => each.subject.inputs.length === subject.inputs.length && isWhole(each));
    const own = readings.get(subject) ?? [];
    const vectors =
      !model || model.subject === subject
        ? own
        : model.vectors.map((vector) => renamed(vector, model.subject, subject));
    if (vectors instanceof UsageError) throw vectors;
    return { kind: 'trace', name: stimulus.name, vectors };
  };
}
