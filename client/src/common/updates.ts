import type { TextEditor } from 'vscode';
import { LANGUAGES } from './server';

export function isServed({ document }: TextEditor): boolean {
  return (
    LANGUAGES.includes(document.languageId) && ['file', 'untitled'].includes(document.uri.scheme)
  );
}

/** Runs one update at a time, and one more if it was asked for meanwhile. */
export function coalesced(update: () => Promise<void>): () => void {
  let [isRunning, isWanted] = [false, false];
  async function run(): Promise<void> {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await update();
    }
    isRunning = false;
  }
  return () => {
    isWanted = true;
    if (!isRunning) void run();
  };
}
