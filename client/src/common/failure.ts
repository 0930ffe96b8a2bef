import { window } from 'vscode';
import { messageOf, plainText } from './text';

export function showFailure(error: unknown): void {
  void window.showErrorMessage(plainText(messageOf(error)));
}
