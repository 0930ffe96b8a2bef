import * as l10n from '@vscode/l10n';
import { batchesOf } from '../common/iterables';
import { memoise } from '../common/memo';
import { orUsageError, UsageError } from '../common/usage-error';
import type { Claim } from '../contract/claims';
import { rolesOf } from '../contract/clocked/ports';
import { parseInputs } from '../contract/inputs';
import { simulationObstacle } from '../contract/obstacle';
import { wordTexts } from '../contract/reference';
import { shownWords } from '../contract/spec';
import { ONE, UNKNOWN, ZERO } from '../netlist/circuit';
import { flatten } from '../netlist/flatten';
import type { Netlist } from '../netlist/netlist';
import { portInfos, portWords, wordInfo, type PortValues, type Word } from '../netlist/ports';
import { isClocked } from '../simulation/cycles/machine';
import { joined, type Bench } from '../simulation/cycles/play';
import type { Signature, Values, Vector } from '../simulation/results';
import { atRowOf } from '../simulation/vectors/row-fault';
import { plainWords, type Words } from './plain-words';

/** A design that can be simulated, as it is now. */
export interface DesignUnderTest extends Claim, Pick<Netlist, 'circuit'> {
  /** The numbers in which its vectors are given and shown. */
  readonly inputs: readonly Word[];
  readonly outputs: readonly Word[];
  /** Other words that vectors may be in. */
  readonly plain?: Words;
  /** How a clocked design is run. */
  readonly bench?: Bench;
  /** The input ports that the bench drives, and that vectors therefore leave out. */
  readonly driven: readonly number[];
}

const BATCH_VECTORS = 256;

const clockOf = memoise((circuit: Bench['circuit']) => ({ clock: rolesOf(circuit)?.clock }));

function onBench(
  claim: Claim,
  circuit: DesignUnderTest['circuit'],
  bench?: Bench,
): DesignUnderTest {
  const spec = claim.specs.at(0);
  const driven = [...circuit.ports.keys()].filter((port) =>
    bench?.protocol
      ? circuit.ports[port].direction === 'input' && !bench.protocol.data.includes(port)
      : port === bench?.clock,
  );
  const ports = portWords(circuit);
  const drivenBits = new Set(driven.flatMap((port) => ports[port].bits));
  const inputs = shownWords(circuit, spec, 'input').filter(({ bits }) => !drivenBits.has(bits[0]));
  const words = { inputs, outputs: shownWords(circuit, spec, 'output') };
  return {
    ...claim,
    circuit,
    bench,
    driven,
    ...words,
    plain: spec && plainWords(claim, circuit, words),
  };
}

/** Throws UsageError with the reason that the design cannot be simulated. */
export function dutOf(claim: Claim): DesignUnderTest {
  const reason = simulationObstacle(claim.top);
  if (reason) throw new UsageError(l10n.t('Cannot simulate {0}: {1}.', claim.top.name, reason));
  const { circuit } = flatten(claim.top);
  if (!isClocked(circuit)) return onBench(claim, circuit);
  // Vectors and testbenches drive whole ports, so controls that share one are driven cycle by cycle.
  const isCut = claim.contract.ports !== undefined;
  const { protocol, specs } = isCut ? { protocol: undefined, specs: [] } : claim;
  const { clock } = protocol ?? clockOf(circuit);
  return onBench({ ...claim, protocol, specs }, circuit, { circuit, clock, protocol });
}

export function signatureOf({
  circuit,
  inputs,
  specs,
  isApproximate,
  plain,
}: DesignUnderTest): Signature {
  const ports = portInfos(circuit);
  const spec = specs.at(0);
  return {
    inputs: inputs.map(wordInfo),
    outputs: spec?.outputs.map(wordInfo) ?? ports.filter(({ direction }) => direction === 'output'),
    ports,
    plain: plain && { inputs: plain.inputs.map(wordInfo), outputs: plain.outputs.map(wordInfo) },
    isApproximate: spec && isApproximate,
  };
}

/** The same design, taking a vector on each cycle. Its specs are dropped: they are about whole operations. */
export function byCycle(dut: DesignUnderTest): DesignUnderTest {
  const { circuit, bench } = dut;
  const claim = { ...dut, specs: [], protocol: undefined };
  const byPort = onBench(claim, circuit, bench && { ...bench, protocol: undefined });
  return { ...byPort, outputs: dut.outputs };
}

/** Vectors that name a control or the clock take the driving over from the protocol. */
export function suitedTo(dut: DesignUnderTest, vectors: readonly Values[]): DesignUnderTest {
  const names = dut.driven.map((port) => dut.circuit.ports[port].name);
  const isByCycle = vectors.some((vector) => names.some((name) => Object.hasOwn(vector, name)));
  if (isByCycle) return byCycle(dut);
  const { plain } = dut;
  const isPlain = (name: string): boolean =>
    plain?.inputs.some((word) => word.name === name) === true;
  return vectors.every((vector) => Object.keys(vector).every(isPlain)) ? { ...dut, ...plain } : dut;
}

/** Values outlive edits to the ports: a new input starts at 0, and one that is gone is dropped. */
export function fitted({ inputs }: DesignUnderTest, values: Values): Values {
  return Object.fromEntries(
    inputs.map(({ name }) => [name, Object.hasOwn(values, name) ? values[name] : '0']),
  );
}

/** Throws UsageError for a bad name or value. */
export function inputBits(dut: DesignUnderTest, vectors: readonly Values[]): Uint8Array[] {
  const { circuit, specs, driven, bench } = dut;
  const clock = bench?.clock === undefined ? undefined : circuit.ports[bench.clock].name;
  if (clock !== undefined && vectors.some((v) => Object.hasOwn(v, clock) && v[clock] !== '0'))
    throw new UsageError(
      l10n.t('A vector is a whole cycle: leave out {0}, or give it as 0.', clock),
    );
  const levels = [
    ...driven.map((port) => ({ port, level: 0 })),
    ...(bench?.protocol?.optional ?? []),
  ];
  const idle = Object.fromEntries(
    levels.map(({ port, level }) => [circuit.ports[port].name, String(level)]),
  );
  return parseInputs(
    circuit,
    specs.at(0),
    vectors.map((vector) => ({ ...idle, ...vector })),
    dut.inputs,
  );
}

/** The bits of each vector, made as they are asked for. A bad value is refused with its line. */
export function* bitsOfVectors(
  dut: DesignUnderTest,
  vectors: Iterable<Vector>,
): Generator<Uint8Array> {
  for (const batch of batchesOf(vectors, BATCH_VECTORS)) {
    const bits = orUsageError(() =>
      inputBits(
        dut,
        batch.map(({ inputs }) => inputs),
      ),
    );
    if (bits instanceof UsageError) {
      // Reading row by row is slower, but tells which row it is.
      for (const vector of batch) atRowOf(vector, () => inputBits(dut, [vector.inputs]));
      throw bits;
    }
    yield* bits;
  }
}

/** A check's vector is given in the words of the spec that it breaks, which may not be the first. */
export function counterexampleBits(dut: DesignUnderTest, vector: Values): Uint8Array | undefined {
  const spec = dut.specs.find((spec) => {
    const { inputs } = onBench({ ...dut, specs: [spec] }, dut.circuit, dut.bench);
    return inputs.every(({ name }) => Object.hasOwn(vector, name));
  });
  return spec && inputBits({ ...dut, specs: [spec] }, [vector])[0];
}

/** The ports of a vector that has not been run: its outputs are unknown. */
export function unsettled({ circuit }: DesignUnderTest, bits: Uint8Array): PortValues {
  return joined(circuit, [ZERO, ONE, UNKNOWN, ...bits]);
}

/** Decimal values, in the words that the design is shown in. */
export function inputValues({ inputs }: DesignUnderTest, values: PortValues): Values {
  return wordTexts(inputs, values);
}
