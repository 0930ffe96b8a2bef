import type { Signature } from '../../simulation/results';
import type { Workspace } from '../api';
import type { DesignId } from '../results';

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
