import * as l10n from '@vscode/l10n';
import type { ToPage } from '../messages';

export interface Page<View, Event> {
  update(view: View): void;
  onEvent?(event: Event): void;
}

export interface Host<Message, State> {
  readonly post: (message: Message) => void;
  /** The state outlives the page, and a window reload. */
  readonly recall: () => Partial<State>;
  readonly remember: (change: Partial<State>) => void;
  readonly forget: () => void;
  /** Makes the page once its words are there, and keeps it up to date. */
  readonly start: <View, Event>(createPage: () => Page<View, Event>) => void;
}

/** A page may call this only once. */
export function connect<Message, State>(): Host<Message, State> {
  const api = acquireVsCodeApi<Partial<State>>();
  const recall = (): Partial<State> => api.getState() ?? {};

  function start<View, Event>(createPage: () => Page<View, Event>): void {
    let page: Page<View, Event> | undefined;
    window.addEventListener('message', ({ data }: MessageEvent<ToPage<View, Event>>) => {
      switch (data.kind) {
        case 'translations':
          document.documentElement.lang = data.language;
          l10n.config({ contents: data.bundle });
          page = createPage();
          break;
        case 'view':
          return page?.update(data.view);
        case 'event':
          return page?.onEvent?.(data.event);
      }
    });
    api.postMessage({ kind: 'ready' });
  }

  return {
    post: (message) => api.postMessage(message),
    recall,
    remember: (change) => void api.setState({ ...recall(), ...change }),
    forget: () => void api.setState({}),
    start,
  };
}
