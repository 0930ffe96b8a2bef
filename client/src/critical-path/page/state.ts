import { isSameTarget } from '../../common/target';
import { connect } from '../../panel/page/host';
import type { FromPath, Part, PathTarget } from '../messages';

export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

/** What outlives a redraw, a spell in a hidden tab and a window reload. */
export interface State {
  readonly target?: PathTarget;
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

export const { post, recall, remember, forget, start } = connect<FromPath, State>();

/** Another design starts afresh, and another path of the same one keeps the folds and the tables. */
export function turnTo(target: PathTarget): void {
  const before = recall().target;
  if (!before || !isSameTarget(before, target)) forget();
  else if (before.net !== target.net || before.stage !== target.stage)
    remember({ camera: undefined, rowZoom: undefined, scroll: { ...recall().scroll, timing: 0 } });
  remember({ target });
}
