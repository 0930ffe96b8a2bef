import type { Workspace } from '../api';
import type { Values } from '../probe/results';
import type { DesignId, PortInfo, WordInfo } from '../results';

export type { Values };

export interface Vector {
  readonly inputs: Values;
  /** What the user says some of the outputs should be. */
  readonly expected?: Values;
  readonly origin?: { readonly file: string; readonly line: number };
}

/** The numbers that a simulation of a design takes and gives, and the ports that they are made of. */
export interface Signature {
  readonly inputs: readonly WordInfo[];
  readonly outputs: readonly WordInfo[];
  readonly ports: readonly PortInfo[];
  /** A result that differs from the spec is then no mismatch. */
  readonly isApproximate?: boolean;
}

export function signatureOf(workspace: Workspace, design: DesignId): Signature {
  const { ports } = workspace.report(design);
  const spec = workspace.spec(design);
  return {
    inputs: spec?.inputs ?? ports.filter(({ direction }) => direction === 'input'),
    outputs: spec?.outputs ?? ports.filter(({ direction }) => direction === 'output'),
    ports,
    isApproximate: spec?.approximate,
  };
}
