/** The one place where a user's bytes become text. */
import { createRequire } from 'node:module';
import { RenderscopeError } from './errors.ts';

export interface DecodedText {
  /** With no byte-order mark, and `\n` for every line break. */
  text: string;
  encoding: string;
  /** The file does not say its encoding, and this one was the likeliest. */
  guessed: boolean;
}

/** Legacy encodings that are tried, by the detector's name for them. */
const LEGACY: Record<string, string> = {
  GB18030: 'gb18030',
  Shift_JIS: 'shift_jis',
  Big5: 'big5',
  'EUC-KR': 'euc-kr',
  'EUC-JP': 'euc-jp',
  'windows-1251': 'windows-1251',
};

/** Windows-1252 at 0x80 to 0x9F. Some Node 20 releases decode it as Latin-1, which has control codes there. */
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/**
 * Decodes by byte-order mark, then as UTF-16 or UTF-8 where the bytes say so, then by `legacyEncoding` or a guess.
 * @throws RenderscopeError for binary data.
 */
export function decodeText(bytes: Uint8Array, name: string, legacyEncoding?: string): DecodedText {
  const done = (text: string, encoding: string, guessed = false): DecodedText => ({
    text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text,
    encoding,
    guessed,
  });
  const unicode = unicodeEncoding(bytes);
  if (unicode) return done(new TextDecoder(unicode).decode(bytes), unicode);
  if (bytes.subarray(0, 4096).filter((byte) => byte === 0).length > 4) {
    throw new RenderscopeError(`${name} is binary, not text.`, 'Add it to "exclude" in the config.');
  }
  const utf8 = strictly(bytes, 'utf-8');
  if (utf8 !== undefined) return done(utf8, 'utf-8');
  const encoding = legacyEncoding ?? guessLegacy(bytes);
  return done(decodeLegacy(bytes, encoding), encoding, legacyEncoding === undefined);
}

export function isKnownEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Source code is mostly ASCII, so in UTF-16 every other byte is zero.
  const pairs = Math.min(bytes.length, 1024) >> 1;
  const zeros = [0, 0];
  for (let at = 0; at < pairs * 2; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (zeros[1] > pairs * 0.4 && zeros[0] < pairs * 0.1) return 'utf-16le';
  if (zeros[0] > pairs * 0.4 && zeros[1] < pairs * 0.1) return 'utf-16be';
  return undefined;
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\u0080-\u009f]/g, (char) => WINDOWS_1252_HIGH[char.charCodeAt(0) - 0x80]);
}

/** A source file has too little prose for statistics alone, so what its scripts must look like comes first. */
function guessLegacy(bytes: Uint8Array): string {
  // Full-width kana hardly ever arise from other encodings' bytes.
  if (/[\u3041-\u30fc]{2}/.test(strictly(bytes, 'shift_jis') ?? '')) return 'shift_jis';
  // In Western text, a byte past ASCII stands alone, or is one of two accented letters inside a word.
  const latin = Buffer.from(bytes).toString('latin1');
  const count = (pattern: RegExp): number => latin.match(pattern)?.join('').length ?? 0;
  const western = count(/(?<![\x80-\xff])[\x80-\xff](?![\x80-\xff])|(?<=[A-Za-z])[\xc0-\xff]{2}(?![\x80-\xff])/g);
  if (western > count(/[\x80-\xff]/g) / 2) return 'windows-1252';

  const chardet = createRequire(import.meta.url)('chardet') as typeof import('chardet');
  const fits = (encoding: string | undefined): boolean =>
    encoding !== undefined && strictly(bytes, encoding) !== undefined;
  const sure = chardet.analyse(bytes).find(({ name, confidence }) => confidence >= 50 && fits(LEGACY[name]));
  if (sure) return LEGACY[sure.name];
  // The common Chinese characters have both bytes at 0xA1 or above; Shift-JIS kanji mostly start below that.
  const order = bytes.some((byte) => byte > 0x7f && byte < 0xa1) ? ['shift_jis', 'gb18030'] : ['gb18030', 'shift_jis'];
  return order.find(fits) ?? 'windows-1252';
}
