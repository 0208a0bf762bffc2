import { analyse } from 'chardet';
import { InputError } from '../core/errors';
import type { Finding } from '../core/finding';

const SAMPLE_BYTES = 4_096;
const WESTERN = 'windows-1252';
/** Bytes 0x80 to 0x9F in Windows-1252, which some versions of Node decode as control characters. */
const WESTERN_EXTRAS = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
/** The code pages in which Excel saves other scripts, with one byte to a letter and with two. */
const ALPHABETS = /^(windows-125[1356]|ISO-8859-[78])$/;
const EAST_ASIAN = /^(Shift_JIS|GB18030|EUC-KR|Big5)$/;

/** A text file's content, with a finding where its encoding had to be guessed. */
export function decodeText(bytes: Uint8Array, fileName: string): { text: string; findings: Finding[] } {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const unicode = decodeStrictly(bytes, utf16Order(sample) ?? 'utf-8');
  const { text, encoding } =
    unicode === undefined ? decodeLegacy(bytes) : { text: unicode, encoding: undefined };
  if (text.slice(0, SAMPLE_BYTES).includes('\0')) {
    throw new InputError(
      `${fileName} is neither a text table nor an .xlsx workbook: it has zero bytes among its text. Save it as CSV UTF-8 or .xlsx.`,
    );
  }
  if (!encoding) return { text, findings: [] };
  const message = `${fileName} is not valid Unicode, and was read as ${encoding}. If a name looks wrong, save the file as CSV UTF-8.`;
  return { text, findings: [{ severity: 'note', code: 'encoding', message }] };
}

/** UTF-16 shows in its byte-order mark, or in the zero byte of every digit and separator. */
function utf16Order(sample: Uint8Array): string | undefined {
  if (sample[0] === 0xff && sample[1] === 0xfe) return 'utf-16le';
  if (sample[0] === 0xfe && sample[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) < sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Undefined if the bytes are not valid in the encoding, or the platform lacks it. */
function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * A table has too few words to tell one Latin code page from another, so lone accented letters
 * are taken as Western European. Whole words beyond ASCII are another script, which chardet names.
 */
function decodeLegacy(bytes: Uint8Array): { text: string; encoding: string } {
  const lenient = new TextDecoder().decode(bytes);
  const beyondAscii = lenient.slice(0, 1_000_000).match(/[^\0-\x7f]/g) ?? [];
  const broken = beyondAscii.filter((character) => character === '\ufffd');
  if (broken.length < beyondAscii.length / 4)
    return { text: lenient, encoding: 'UTF-8 with a few stray bytes' };
  const western = new TextDecoder(WESTERN).decode(bytes);
  if (/[^\0-\x7f]{4}/.test(western)) {
    const words = wordsBeyondAscii(bytes);
    // The alphabets keep their letters above 0xBF, which two-byte text seldom does for long.
    const isAlphabet = words.every((byte) => byte < 0x80 || byte > 0xbf);
    for (const { name } of analyse(words)) {
      const isPossible = ALPHABETS.test(name) || (!isAlphabet && EAST_ASIAN.test(name));
      const text = isPossible ? decodeStrictly(bytes, name) : undefined;
      if (text !== undefined) return { text, encoding: name };
    }
  }
  const text = western.replace(/[\x80-\x9f]/g, (control) => WESTERN_EXTRAS[control.charCodeAt(0) - 0x80]);
  return { text, encoding: WESTERN };
}

/** Each byte beyond ASCII and the one after it, which may be the second half of its character. */
function wordsBeyondAscii(bytes: Uint8Array): Uint8Array {
  const kept: number[] = [];
  for (let at = 0; at < bytes.length && kept.length < SAMPLE_BYTES; at++) {
    if (bytes[at] > 0x7f || bytes[at - 1] > 0x7f) kept.push(bytes[at]);
  }
  // Chardet will not name a two-byte code page from a few characters, so a short sample is repeated.
  return Uint8Array.from({ length: SAMPLE_BYTES }, (_, at) => kept[at % kept.length]);
}
