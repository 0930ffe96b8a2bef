import * as l10n from '@vscode/l10n';
import type { ToPage } from '../messages';

export interface Page<View, Progress> {
  update(view: View): void;
  advance(progress: Progress): void;
}

export interface Host<Message, State> {
  readonly post: (message: Message) => void;
  /** The state outlives the page, and a window reload. */
  readonly recall: () => Partial<State>;
  readonly remember: (change: Partial<State>) => void;
  /** Makes the page once its words are there, and keeps it up to date. */
  readonly start: <View, Progress>(createPage: () => Page<View, Progress>) => void;
}

/** A page may call this only once. */
export function connect<Message, State>(): Host<Message, State> {
  const api = acquireVsCodeApi<Partial<State>>();
  const recall = (): Partial<State> => api.getState() ?? {};

  function start<View, Progress>(createPage: () => Page<View, Progress>): void {
    let page: Page<View, Progress> | undefined;
    window.addEventListener('message', ({ data }: MessageEvent<ToPage<View, Progress>>) => {
      switch (data.kind) {
        case 'translations':
          document.documentElement.lang = data.language;
          l10n.config({ contents: data.bundle });
          page = createPage();
          break;
        case 'view':
          return page?.update(data.view);
        case 'progress':
          return page?.advance(data.progress);
      }
    });
    api.postMessage({ kind: 'ready' });
  }

  return {
    post: (message) => api.postMessage(message),
    recall,
    remember: (change) => void api.setState({ ...recall(), ...change }),
    start,
  };
}
