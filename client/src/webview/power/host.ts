import type { Place } from '../../../../server/src/lsp/protocol';
import type { FromPower, Saved } from './messages';

export interface Order {
  readonly column: string;
  readonly isReversed: boolean;
}

/** What outlives the page: the run, and the choices made in the page. */
interface State extends Partial<Saved> {
  readonly showsGlitches?: boolean;
  readonly orders?: Readonly<Partial<Record<string, Order>>>;
  /** The paths of the instances whose children show. */
  readonly unfolded?: readonly string[];
}

const host = acquireVsCodeApi<State>();

export const post = (message: FromPower): void => host.postMessage(message);
export const reveal = (place: Place): void => post({ kind: 'reveal', place });
export const recall = (): State => host.getState() ?? {};

export function remember(change: State): void {
  host.setState({ ...recall(), ...change });
}
