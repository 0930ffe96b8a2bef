import { NAME } from '../tokens/vocabulary';
import type { Cursor } from './cursor';

/** Constructs that are passed over whole, and the keywords that end them. */
export const regionEnds: ReadonlyMap<string, string> = new Map([
  ['specify', 'endspecify'],
  ['property', 'endproperty'],
  ['sequence', 'endsequence'],
  ['covergroup', 'endgroup'],
  ['clocking', 'endclocking'],
  ['checker', 'endchecker'],
  ['class', 'endclass'],
  ['interface', 'endinterface'],
  ['package', 'endpackage'],
  ['program', 'endprogram'],
  ['randcase', 'endcase'],
]);

export function skipRegion(cursor: Cursor): void {
  const opener = cursor.position;
  const closer = regionEnds.get(cursor.peek()) ?? '';
  while (cursor.peek() !== '' && cursor.peek() !== closer) cursor.position++;
  if (!cursor.accept(closer)) throw cursor.unclosed(opener, closer);
  cursor.readLabel();
}

/** Moves past the next `;`, whatever keywords come first. */
export function skipPastSemicolon(cursor: Cursor): void {
  cursor.position = cursor.find(';', cursor.position, cursor.kinds.length);
  cursor.expect(';');
}

export function skipDelay(cursor: Cursor): void {
  if (!cursor.accept('#') && !cursor.accept('##')) return;
  if (!['(', NAME, '1', '1.0'].includes(cursor.peek())) throw cursor.unexpected(cursor.position);
  cursor.position = cursor.after(cursor.position);
  while (['.', '::'].includes(cursor.peek())) cursor.position += 2;
}
