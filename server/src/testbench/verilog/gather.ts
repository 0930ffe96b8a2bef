import * as l10n from '@vscode/l10n';
import { heapLeft } from '../../common/heap';
import { UsageError } from '../../common/usage-error';
import { portSignals } from '../../netlist/ports';
import type { Vector } from '../../simulation/results';
import type { DesignUnderTest } from '../dut';

/** What a vector and its line of the testbench take in memory, and more for each bit of a port. */
const BYTES = { vector: 1000, bit: 3 };

/** A testbench is written in memory. Throws UsageError if so many vectors do not fit there. */
export function gathered({ circuit }: DesignUnderTest, vectors: Iterable<Vector>): Vector[] {
  const most = Math.floor(heapLeft() / (BYTES.vector + BYTES.bit * portSignals(circuit).length));
  const all: Vector[] = [];
  for (const vector of vectors) {
    if (all.push(vector) <= most) continue;
    const cause =
      'A testbench of more than {0} vectors does not fit in memory. Use a shorter file.';
    throw new UsageError(l10n.t(cause, most.toLocaleString('en-US')));
  }
  return all;
}
