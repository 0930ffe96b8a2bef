// Places the path in rows, like words in a paragraph. A box that is too long goes on in the next row.
import { isBox, type Box, type Item } from './grouping';

export const GATE_WIDTH = 62;
export const FOLDED_WIDTH = 92;
export const SYMBOL_HEIGHT = 54;
export const LABEL_HEIGHT = 14;
export const MARGIN = 12;
const PADDING = 3;
const ROW_GAP = 10;
/** Under each level of boxes. */
const FOOT = 2;

export interface Placed {
  /** A step, or a folded box. */
  readonly item: Item;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** The open boxes around it, outermost first. */
  readonly within: readonly Box[];
}

/** The part of an open box that lies in one row. */
export interface Frame {
  readonly box: Box;
  readonly depth: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly isStart: boolean;
}

export interface Row {
  readonly top: number;
  readonly symbols: readonly Placed[];
}

export interface Layout {
  readonly rows: readonly Row[];
  readonly frames: readonly Frame[];
  readonly width: number;
  readonly height: number;
}

const DIGIT_WIDTH = 10;
const DIGITS_THAT_FIT = 3;

/** A time stands on the wire behind its gate, which grows for one as long as `2.944`. */
export function gateWidthFor(longestTime: string): number {
  return (
    GATE_WIDTH + DIGIT_WIDTH * Math.max(0, longestTime.replace('≈', '').length - DIGITS_THAT_FIT)
  );
}

export const firstOf = (item: Item): number => (isBox(item) ? item.first : item);
export const lastOf = (item: Item): number => (isBox(item) ? item.last : item);

type Unplaced = Omit<Placed, 'x' | 'y'>;

function symbolsOf(
  items: readonly Item[],
  isFolded: (box: Box) => boolean,
  within: Box[],
  gateWidth: number,
): Unplaced[] {
  return items.flatMap((item) =>
    isBox(item) && !isFolded(item)
      ? symbolsOf(item.children, isFolded, [...within, item], gateWidth)
      : [{ item, within, width: isBox(item) ? FOLDED_WIDTH : gateWidth }],
  );
}

function wrap(symbols: readonly Unplaced[], width: number): Omit<Placed, 'y'>[][] {
  const rows: Omit<Placed, 'y'>[][] = [];
  for (const symbol of symbols) {
    const row = rows.at(-1) ?? [];
    const previous = row.at(-1);
    const depth = symbol.within.length;
    if (previous) {
      const shared = symbol.within.filter((box, level) => box === previous.within[level]).length;
      const edges = previous.within.length + depth - 2 * shared;
      const x = previous.x + previous.width + edges * PADDING + (edges > 0 ? PADDING : 0);
      if (x + symbol.width + depth * PADDING + MARGIN <= width) {
        row.push({ ...symbol, x });
        continue;
      }
    }
    rows.push([{ ...symbol, x: MARGIN + depth * PADDING }]);
  }
  return rows;
}

function framesOf(row: readonly Placed[], top: number, levels: number): Frame[] {
  const frames = new Map<Box, Frame>();
  for (const { item, x, width, within } of row) {
    within.forEach((box, depth) => {
      const padding = (within.length - depth) * PADDING;
      const start = frames.get(box) ?? {
        box,
        depth,
        x: x - padding,
        y: top + depth * LABEL_HEIGHT,
        height: SYMBOL_HEIGHT + (levels - depth) * (LABEL_HEIGHT + FOOT),
        isStart: firstOf(item) === box.first,
      };
      frames.set(box, { ...start, width: x + width + padding - start.x });
    });
  }
  return [...frames.values()];
}

export function layOut(
  items: readonly Item[],
  isFolded: (box: Box) => boolean,
  width: number,
  gateWidth = GATE_WIDTH,
): Layout {
  const rows: Row[] = [];
  const frames: Frame[] = [];
  let top = ROW_GAP;
  for (const row of wrap(symbolsOf(items, isFolded, [], gateWidth), width)) {
    const levels = Math.max(...row.map(({ within }) => within.length));
    const symbols = row.map((symbol) => ({ ...symbol, y: top + levels * LABEL_HEIGHT }));
    rows.push({ top, symbols });
    frames.push(...framesOf(symbols, top, levels));
    top += SYMBOL_HEIGHT + levels * (LABEL_HEIGHT + FOOT) + ROW_GAP;
  }
  return { rows, frames, width, height: top };
}
