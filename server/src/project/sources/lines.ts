import { firstWhere } from '../../common/binary-search';
import type { Position } from '../../common/place';

/** Offsets to positions and back. A line ends with LF, CRLF or CR. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) this.starts.push(lineEnd.lastIndex);
  }

  position(offset: number): Position {
    const line = firstWhere(1, this.starts.length, (at) => this.starts[at] > offset);
    return { line, column: Math.min(offset, this.text.length) - this.starts[line - 1] + 1 };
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
