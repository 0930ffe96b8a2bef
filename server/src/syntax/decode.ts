import * as l10n from '@vscode/l10n';

/** In order of preference, under the names that chardet gives them. */
const EAST_ASIAN = ['GB18030', 'Big5', 'Shift_JIS', 'EUC-KR', 'EUC-JP'];
const SAMPLE_BYTES = 8192;

/** The text of a source file in any encoding that such files come in, without its BOM. */
export function decodeSource(bytes: Uint8Array): string | { failure: string } {
  const wide = utf16Order(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeStrictly('utf-8', bytes);
  if (isBinary(text ?? latin1(bytes.subarray(0, SAMPLE_BYTES)))) {
    return { failure: l10n.t('it is a binary file, not text') };
  }
  return text ?? decodeLegacy(bytes);
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function latin1(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes);
}

/** Without a BOM, UTF-16 shows in the zero that goes with every ASCII character. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 10 + 4 * Math.min(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  const controls = sample.match(/[^\t-\r\x1a\x1b -\uffff]/g)?.length ?? 0; // eslint-disable-line no-control-regex
  return sample.includes('\0') || controls > 2 + sample.length / 50;
}

function decodeLegacy(bytes: Uint8Array): string {
  const lenient = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => lenient.match(pattern)?.length ?? 0;
  // UTF-8 with a few broken bytes, as an editor leaves it that cuts a character in two.
  const hasBom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (hasBom || count(/[\u0080-\ufffc]/g) > 4 * count(/\ufffd/g)) return lenient;
  if (looksWestern(bytes)) return latin1(bytes);
  const readings = new Map(
    EAST_ASIAN.map((encoding) => [encoding, decodeStrictly(encoding, bytes)]),
  );
  let best: { text: string; score: number } | undefined;
  const confidences = detect(bytes);
  for (const [encoding, text] of readings) {
    if (text === undefined) continue;
    const rarity = rareShare(text) + (encoding === 'GB18030' ? extensionShare(bytes) / 4 : 0);
    const score = (confidences.get(encoding) ?? 0) - 100 * rarity;
    if (!best || score > best.score) best = { text, score };
  }
  return best?.text ?? latin1(bytes);
}

/** Accented letters stand alone among ASCII ones; East Asian characters come in runs. */
function looksWestern(bytes: Uint8Array): boolean {
  const isHigh = (index: number): boolean => bytes[index] >= 0x80;
  const isLower = (index: number): boolean => bytes[index] >= 0x61 && bytes[index] <= 0x7a;
  let high = 0;
  let alone = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (!isHigh(index)) continue;
    high++;
    // Shift-JIS leads with bytes that Latin-1 keeps for control codes.
    const isLetter = bytes[index] >= 0xa0;
    const inRun =
      isHigh(index - 1) || isHigh(index + 1) || (isHigh(index - 2) && isHigh(index + 2));
    const inWord =
      (isLower(index - 1) && isLower(index + 2)) || (isLower(index - 2) && isLower(index + 1));
    if (isLetter && (!inRun || (inWord && bytes[index] >= 0xdf))) alone++;
  }
  return alone > 0.6 * high;
}

/** Private-use characters and half-width kana are what a wrong reading is full of. */
function rareShare(text: string): number {
  const rare = text.match(/[\ue000-\uf8ff\uff61-\uff9f]/g)?.length ?? 0;
  return rare / (text.match(/[\u0080-\uffff]/g)?.length ?? 1);
}

/** Nearly any bytes are valid GBK, but everyday Chinese keeps both bytes of a pair above 0xa0. */
function extensionShare(bytes: Uint8Array): number {
  let pairs = 0;
  let extended = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] < 0x80) continue;
    pairs++;
    if (Math.min(bytes[index], bytes[++index]) <= 0xa0) extended++;
  }
  return extended / pairs;
}

function detect(bytes: Uint8Array): Map<string, number> {
  // Few files need the detector, so its tables are not loaded at start-up.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { analyse } = require('chardet') as typeof import('chardet');
  const start = Math.max(
    0,
    bytes.findIndex((byte) => byte >= 0x80),
  );
  const sample = bytes.subarray(start, start + 8 * SAMPLE_BYTES);
  return new Map(analyse(sample).map(({ name, confidence }) => [name, confidence]));
}
