import type { Datapath } from '../words/datapath';

export function addHandshakePorts(path: Datapath): void {
  path.clocked('handshake start -> done', [
    'input  wire rst',
    'input  wire start',
    'output reg  done',
  ]);
}

/** `load` runs on `start`, then `step` on each cycle up to the one in which the wire `last` is 1. */
export function addSequence(
  path: Datapath,
  load: readonly string[],
  step: readonly string[],
): void {
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);
  path.heading(
    'start takes the operands. done is high for one cycle, and p holds until the next start.',
  );
  path.write(
    'reg busy;',
    'always @(posedge clk)',
    '  if (rst) begin',
    ...indented(["busy <= 1'b0;", "done <= 1'b0;"]),
    '  end else begin',
    ...indented(['busy <= start | (busy & ~last);', 'done <= ~start & busy & last;']),
    '  end',
    '',
    'always @(posedge clk)',
    '  if (start) begin',
    ...indented(load),
    '  end else if (busy) begin',
    ...indented(step),
    '  end',
  );
}
