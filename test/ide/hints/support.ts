import { Lines } from '../../../server/src/project/sources/lines';
import { designOfText } from '../../support/workspace';

export function applied(text, { edits }) {
  const lines = new Lines(text);
  return edits
    .map(({ place, text }) => ({
      start: lines.offset(place),
      end: lines.offset({ line: place.endLine, column: place.endColumn }),
      text,
    }))
    .sort((x, y) => y.start - x.start)
    .reduce(
      (edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end),
      text,
    );
}

/** Each hint, with the text that its fix leaves. */
export async function hintsFor(text, options = {}) {
  const { workspace, design } = await designOfText(text, { top: 'm', ...options });
  workspace.scope.widen(true);
  const hints = await workspace.hints.find(design.file, 60);
  return hints.map((hint) => ({ ...hint, fixed: applied(text, hint.fix) }));
}

export const FULL_ADDER = `module cell3(input p, q, r, output s, t);
  wire h = p ^ q;
  assign s = h ^ r;
  assign t = ~(~(p & q) & ~(h & r));
endmodule
`;
