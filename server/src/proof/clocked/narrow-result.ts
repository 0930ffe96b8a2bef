// Algebra cannot see that a narrow product's top bit is its sign. Where the result only repeats that
// bit and the expected value fits below it, comparing the low bits is enough.
import { carriedOver } from '../../contract/clocked/views';
import { rangeOf, rangeOfBits } from '../../contract/ranges';
import { wordsIn } from '../../contract/spec';
import { ZERO } from '../../netlist/circuit';
import { portWords } from '../../netlist/ports';
import type { ModeView } from './modes';

export function withNarrowResult(whole: ModeView): ModeView {
  const { view, spec } = whole;
  const { left, right, when } = spec;
  if (left.op !== 'word' || left.word.width !== spec.width) return whole;
  const { bits } = left.word;
  const port = portWords(view).findIndex((word) => word.bits.join() === bits.join());
  const isReadElsewhere = [right, when]
    .flatMap(wordsIn)
    .some((word) => word.bits.some((bit) => bits.includes(bit)));
  if (port < 0 || view.ports[port].direction !== 'output' || isReadElsewhere) return whole;
  const { signals } = view.ports[port];
  const [least, most] = rangeOf(right);
  const isEnough = (width: number, signed: boolean): boolean => {
    const [low, high] = rangeOfBits(width, signed);
    const fill = signed ? signals[width - 1] : ZERO;
    return low <= least && most <= high && signals.subarray(width).every((each) => each === fill);
  };
  for (let width = 1; width < spec.width; width++) {
    if (!isEnough(width, true) && !isEnough(width, false)) continue;
    const ports = view.ports.with(port, { ...view.ports[port], signals: signals.slice(0, width) });
    const narrow = { ...view, ports };
    return { view: narrow, spec: { ...carriedOver(spec, view, narrow), width } };
  }
  return whole;
}
