import type { Timing } from '../../verify/clocked/timing';
import type { Workspace } from '../api';
import type { Values } from '../probe/results';
import type { DesignId, PortInfo, VectorResult, WordInfo } from '../results';

export type { Values };
export type { Vector } from './results';

export interface TimedResult extends VectorResult {
  /** Present where the design is clocked. */
  readonly timing?: Timing;
}

/** The numbers that a simulation of a design takes and gives, and the ports that they are made of. */
export interface Signature {
  readonly inputs: readonly WordInfo[];
  readonly outputs: readonly WordInfo[];
  readonly ports: readonly PortInfo[];
  /** A result that differs from the spec is then no mismatch. */
  readonly isApproximate?: boolean;
}

/** Throws UsageError if the design cannot be simulated. */
export function signatureOf(workspace: Workspace, design: DesignId): Signature {
  const { ports } = workspace.report(design);
  const spec = workspace.spec(design);
  return {
    inputs: workspace.probe.operands(design),
    outputs: spec?.outputs ?? ports.filter(({ direction }) => direction === 'output'),
    ports,
    isApproximate: spec?.approximate,
  };
}
