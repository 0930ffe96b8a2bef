import type { Condition } from '../../contract/spec';
import { FIRST_INPUT } from '../../netlist/circuit';
import { portSignals, portWords } from '../../netlist/ports';
import { prove, type ProofJob } from '../algebra/prove';
import { narrowed, type CommonBits } from './common-bits';

// A proof can be stopped only between its steps, which grow long on wide, faulty designs.
const MOST_INPUT_BITS = 32;
const LEAST_MILLISECONDS = 100;
/** Each common bit is a case of its own. */
const MOST_COMMON_BITS = 16;

/** Holds where some input bit differs from its level. */
function outside({ circuit }: ProofJob, { levels }: CommonBits): Condition {
  const signals = portSignals(circuit);
  const levelOf = (bit: number): number | undefined => levels.get(signals[bit] - FIRST_INPUT);
  const bits = portWords(circuit, 'input')
    .flatMap((port) => port.bits)
    .filter((bit) => levelOf(bit) !== undefined);
  const word = { name: '', signed: false, width: bits.length, bits };
  const value = BigInt(`0b${bits.map(levelOf).reverse().join('')}`);
  const operand: Condition = {
    op: '==',
    left: { op: 'word', word },
    right: { op: 'constant', value },
  };
  return { op: '!', operand };
}

/** Tries to prove the design right wherever the common bits differ. Drops those that it refutes. */
export function* confirm(job: ProofJob, observed: CommonBits): Generator<number, CommonBits> {
  const { circuit, spec } = job;
  const isAffordable =
    circuit.firstGate - FIRST_INPUT <= MOST_INPUT_BITS &&
    observed.levels.size <= MOST_COMMON_BITS &&
    job.deadline - Date.now() >= LEAST_MILLISECONDS;
  if (!isAffordable) return observed;
  let common = observed;
  while (!common.isCertain && common.levels.size > 0 && Date.now() < job.deadline) {
    const elsewhere = outside(job, common);
    const when: Condition = spec.when ? { op: '&&', left: spec.when, right: elsewhere } : elsewhere;
    const proof = yield* prove({ ...job, spec: { ...spec, when } });
    if (proof.outcome === 'undecided') break;
    common =
      proof.outcome === 'proved' ? { ...common, isCertain: true } : narrowed(common, proof.vector);
  }
  return common;
}
