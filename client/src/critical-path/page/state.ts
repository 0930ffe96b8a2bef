import type { FromWebview, Part, Subject } from '../messages';

export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

/** What outlives a redraw, a spell in a hidden tab and a window reload. */
export interface State {
  readonly subject?: Subject;
  readonly part?: Part;
  readonly detail?: 'timing' | 'worst';
  readonly selectedNet?: string;
  /** The boxes that the reader has folded or unfolded. */
  readonly folds?: readonly (readonly [key: string, isFolded: boolean])[];
  readonly camera?: Camera;
  /** The zoom at which a row of the schematic is as wide as its pane. */
  readonly rowZoom?: number;
  readonly scroll?: Readonly<Partial<Record<string, number>>>;
}

const host = acquireVsCodeApi<State>();
let current = host.getState() ?? {};

export const post = (message: FromWebview): void => host.postMessage(message);
export const state = (): State => current;

export function remember(change: State): void {
  current = { ...current, ...change };
  host.setState(current);
}

/** Another design starts afresh, and another path of the same one keeps the folds and the tables. */
export function turnTo(subject: Subject): void {
  const before = current.subject;
  if (before?.uri !== subject.uri || before.module !== subject.module) current = {};
  else if (before.net !== subject.net || before.stage !== subject.stage)
    remember({ camera: undefined, rowZoom: undefined, scroll: { ...current.scroll, timing: 0 } });
  remember({ subject });
}
