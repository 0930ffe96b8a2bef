import type { ExportedVectors, FromWebview, Saved } from './messages';

/** What outlives the page: the panel's vector, and the choices made in the page. */
interface State extends Partial<Saved> {
  readonly randomVectors?: string;
  readonly exportedVectors?: ExportedVectors;
}

const host = acquireVsCodeApi<State>();

export function post(message: FromWebview): void {
  host.postMessage(message);
}

export function recall(): State {
  return host.getState() ?? {};
}

export function remember(change: State): void {
  host.setState({ ...recall(), ...change });
}
