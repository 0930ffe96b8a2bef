import type { Position } from '../../common/place';

/** Offsets to positions and back. A line ends with LF, CRLF or CR. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) this.starts.push(lineEnd.lastIndex);
  }

  position(offset: number): Position {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: Math.min(offset, this.text.length) - this.starts[low] + 1 };
  }

  /** A column past the end of its line means the end of that line. */
  offset({ line, column }: Position): number {
    if (line < 1) return 0;
    if (line > this.starts.length) return this.text.length;
    const start = this.starts[line - 1];
    let end = this.starts.at(line) ?? this.text.length;
    while (end > start && '\r\n'.includes(this.text[end - 1])) end--;
    return Math.min(start + Math.max(column - 1, 0), end);
  }
}
