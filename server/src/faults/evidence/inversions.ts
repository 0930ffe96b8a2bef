import type { CheckedDesign } from './checker';
import { NodeCode, compute, type PatchableNetwork } from './network';

const NO_COLUMN = 0x7fffffff;

/** For each node, the lowest bit of the result that it reaches: in an adder tree, its column. */
function columnsOf({ network, differs }: CheckedDesign): Int32Array {
  const { order, sources } = network;
  const columns = new Int32Array(network.codes.length).fill(NO_COLUMN);
  differs.forEach((node, column) => (columns[node] = column));
  for (let pin = order.length * 2 - 1; pin >= 0; pin--) {
    const node = order[pin >> 1];
    const source = sources[node * 2 + (pin & 1)];
    columns[source] = Math.min(columns[source], columns[node]);
  }
  return columns;
}

/** The lanes in which inverting a pin inverts its node. */
export function sensitivity(
  { codes, sources }: PatchableNetwork,
  pin: number,
  values: Int32Array,
): number {
  const node = pin >> 1;
  const code = codes[node] ^ (NodeCode.InvertLeft << (pin & 1));
  return values[node] ^ compute(code, values[sources[node * 2]], values[sources[node * 2 + 1]]);
}

/**
 * For each of the design's nodes, the failing vectors that inverting it alone repairs.
 * Nodes near the error's column go first, so that a large design loses least to the deadline.
 */
export function* repairsByInversion(
  checked: CheckedDesign,
  designSize: number,
  values: Int32Array,
  errorColumn: number,
  deadline: number,
): Generator<number, Int32Array> {
  const { network } = checked;
  const { order, codes, sources, readers, readerStart } = network;
  const columns = columnsOf(checked);
  const hasOneReader = (node: number): boolean =>
    readerStart[node + 1] - readerStart[node] === 1 && readers[readerStart[node]] < designSize * 2;
  const distance = (node: number): number =>
    columns[node] > errorColumn ? 4 * (columns[node] - errorColumn) : errorColumn - columns[node];
  const nodes = order.filter((node) => node < designSize && columns[node] !== NO_COLUMN);
  const stems = nodes.filter((node) => !hasOneReader(node));
  stems.sort((x, y) => distance(x) - distance(y));

  const repaired = new Int32Array(designSize);
  for (const [done, node] of stems.entries()) {
    const patch = [
      node,
      codes[node] ^ NodeCode.InvertResult,
      sources[node * 2],
      sources[node * 2 + 1],
    ];
    repaired[node] = ~network.wrongWith(patch, values);
    if (done % 16 > 0) continue;
    if (Date.now() > deadline) break;
    yield done / stems.length / 2;
  }
  for (const node of nodes.reverse()) {
    if (!hasOneReader(node)) continue;
    const pin = readers[readerStart[node]];
    repaired[node] = repaired[pin >> 1] & sensitivity(network, pin, values);
  }
  return repaired;
}
