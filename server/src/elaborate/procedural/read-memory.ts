import * as l10n from '@vscode/l10n';
import { diagnose } from '../../common/diagnostic';
import type { Expression, StatementOf } from '../../syntax/ast';
import { ONE } from '../bits/graph';
import { constantInteger, notConstant, typedValue } from '../expressions/evaluate';
import { bindReference } from '../expressions/reference';
import { Refusal } from '../refusal';
import type { Storage } from '../scope';
import { boundsText, positionOf, sizeOf, type Bounds } from '../shape';
import { applyWrite, type RunningFrame } from '../state';
import { addressOf, entriesOf, placeOf, wordOf, type Entry } from './memory-file';

type Call = StatementOf<'call'>;

const LONGEST_QUOTE = 40;

const quoted = ({ text }: Entry): string =>
  JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);

const lowest = ({ left, right }: Bounds): number => Math.min(left, right);
const highest = ({ left, right }: Bounds): number => Math.max(left, right);
const contains = (bounds: Bounds, index: number): boolean =>
  index >= lowest(bounds) && index <= highest(bounds);

function stringOf(frame: RunningFrame, expression: Expression): string {
  if (expression.kind === 'number' && expression.text !== undefined) return expression.text;
  const { value } = typedValue(frame, expression);
  if (typeof value !== 'bigint') throw notConstant(expression);
  const bytes: number[] = [];
  for (let rest = value; rest > 0n && bytes.length < 4096; rest >>= 8n)
    bytes.unshift(Number(rest & 255n));
  return new TextDecoder().decode(Uint8Array.from(bytes.filter((byte) => byte !== 0)));
}

function loadText(frame: RunningFrame, argument: Expression): { name: string; text: string } {
  const name = stringOf(frame, argument);
  const file = frame.context.readData(name);
  if (!file) throw new Refusal(diagnose('missing-data-file', argument, { name }), 'data', name);
  if ('text' in file) return { name, text: file.text };
  const values = { place: name, cause: file.failure };
  throw new Refusal(diagnose('invalid-data-file', argument, values), 'data', name);
}

function arrayOf(frame: RunningFrame, { name, args }: Call): Storage {
  const { entity, selects, token } = bindReference(frame, args[1]);
  if (entity.kind !== 'storage' || entity.shape.unpacked === 0 || selects.length > 0)
    throw new Refusal(diagnose('not-an-array', args[1], { name }));
  frame.context.mention(token, entity, 0, entity.shape.width);
  return entity;
}

/** From the first address to load, on the left, to the last. */
function rangeOf(frame: RunningFrame, { args }: Call, { name, shape }: Storage): Bounds {
  const [declared] = shape.dimensions;
  const [left = lowest(declared), right = highest(declared)] = args.slice(2).map((argument) => {
    const address = constantInteger(frame, argument);
    if (contains(declared, address)) return address;
    const values = { address, name, range: boundsText(declared) };
    throw new Refusal(diagnose('address-out-of-range', argument, values));
  });
  return { left, right };
}

/** Where word `inner` of an address lies. Inner dimensions fill from their lowest index, the last one fastest. */
function offsetOf({ shape }: Storage, wordWidth: number, address: number, inner: number): number {
  let [offset, stride, rest] = [0, wordWidth, inner];
  for (let level = shape.unpacked - 1; level > 0; level--) {
    const bounds = shape.dimensions[level];
    offset += stride * positionOf(bounds, lowest(bounds) + (rest % sizeOf(bounds)));
    rest = Math.floor(rest / sizeOf(bounds));
    stride *= sizeOf(bounds);
  }
  return offset + stride * positionOf(shape.dimensions[0], address);
}

/** `$readmemh` and `$readmemb`. Words that the file leaves out stay as they were. */
export function readMemory(frame: RunningFrame, call: Call): void {
  const { context, run } = frame;
  const { args } = call;
  if (args.length < 2 || args.length > 4) {
    const values = { name: call.name, expected: '2–4', actual: args.length };
    throw new Refusal(diagnose('argument-count', call, values));
  }
  const storage = arrayOf(frame, call);
  const range = rangeOf(frame, call, storage);
  // Its contents are not modelled, so the file, often firmware that is not built yet, is not needed.
  if (storage.ram) return;
  const { name, text } = loadText(frame, args[0]);
  const radix = call.name === '$readmemh' ? 4 : 1;
  const { dimensions, unpacked } = storage.shape;
  const perAddress = dimensions.slice(1, unpacked).reduce((count, d) => count * sizeOf(d), 1);
  const width = storage.shape.width / sizeOf(dimensions[0]) / perAddress;
  context.spend((context.allowWidth(storage.shape.width) + text.length) / 256);

  const about = (entry: Entry, cause: string): { place: string; cause: string } => ({
    place: placeOf(name, text, entry),
    cause,
  });
  const invalid = (entry: Entry, cause: string): Refusal =>
    new Refusal(diagnose('invalid-data-file', args[0], about(entry, cause)), 'data', name);

  let [address, inner, words] = [range.left, 0, 0];
  let hasAddresses = false;
  let tooWide: Entry | undefined;
  let surplus: Entry | undefined;
  for (const entry of entriesOf(text, radix)) {
    if (entry.kind === 'malformed') throw invalid(entry, whyMalformed(entry, call));
    if (entry.kind === 'address') {
      [address, inner, hasAddresses] = [addressOf(entry), 0, true];
      if (contains(range, address)) continue;
      throw invalid(entry, l10n.t('{0} lies outside {1}', quoted(entry), boundsText(range)));
    }
    if (!contains(range, address)) {
      surplus ??= entry;
      continue;
    }
    const value = wordOf(entry, radix, width);
    if (value.splice(width).includes(ONE)) tooWide ??= entry;
    const offset = offsetOf(storage, width, address, inner);
    applyWrite(context, run.state, { storage, offset, width, value, when: ONE }, false);
    words++;
    if (++inner === perAddress)
      [address, inner] = [address + (range.left > range.right ? -1 : 1), 0];
  }

  const expected = sizeOf(range) * perAddress;
  if (tooWide) {
    const values = { place: placeOf(name, text, tooWide), word: quoted(tooWide), width };
    context.report(diagnose('wide-data-word', args[0], values));
  }
  if (surplus) {
    const values = { place: placeOf(name, text, surplus), range: boundsText(range) };
    context.report(diagnose('long-data-file', args[0], values));
  } else if (!hasAddresses && words < expected)
    context.report(diagnose('short-data-file', args[0], { name, words, expected }));
}

function whyMalformed(entry: Entry, call: Call): string {
  if (entry.text === '/*') return l10n.t('this comment is never closed');
  return call.name === '$readmemh' || entry.text.startsWith('@')
    ? l10n.t('{0} is not a hexadecimal number', quoted(entry))
    : l10n.t('{0} is not a binary number', quoted(entry));
}
