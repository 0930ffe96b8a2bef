import { env } from 'vscode';

const ZERO_WIDTH_SPACE = '\u200b';

/**
 * Notifications and prompts turn `[a](b)` into a link, and pickers `$(a)` into an icon. An escaped
 * Verilog name can hold either, and must stay text.
 */
export function plainText(text: string): string {
  return text.replace(/([\]$])\(/g, `$1${ZERO_WIDTH_SPACE}(`);
}

export function formatCount(count: number | bigint): string {
  return count.toLocaleString(env.language);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A column's or a prompt's title with its unit, such as `Area (µm²)`. */
export function titled(title: string, unit?: string): string {
  return unit ? `${title} (${unit})` : title;
}
