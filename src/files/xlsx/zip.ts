import { Zip, zipSync } from 'fflate';
import type { ZipInputFile } from 'fflate';

/** A platform's own compressor: a part as raw DEFLATE data, with the CRC-32 of the part. */
export type Deflate = (part: Uint8Array, level: number) => Promise<{ data: Uint8Array; crc: number }>;

const LEVEL = 3;
/** On a long sheet, zlib takes 40% less time at this level than at the next, for 1% more bytes. */
const LARGE_LEVEL = 2;
/** Fixed, so that the same content gives the same bytes. */
const TIME = new Date(2000, 0, 1, 12);
const DEFLATED = 8;
/** Below this a platform's compressor saves too little to be worth a file that differs from the pane's. */
const LARGE_BYTES = 16_000_000;

export function zipParts(parts: ReadonlyMap<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(parts), { level: LEVEL, mtime: TIME });
}

/** `zipParts`, by `deflate` if the parts are large. */
export async function zipPartsWith(
  deflate: Deflate,
  parts: ReadonlyMap<string, Uint8Array>,
): Promise<Uint8Array> {
  const size = [...parts.values()].reduce((total, { length }) => total + length, 0);
  if (size < LARGE_BYTES) return zipParts(parts);
  const packed = await Promise.all(
    Array.from(parts, async ([filename, part]) => ({
      filename,
      size: part.length,
      ...(await deflate(part, LARGE_LEVEL)),
    })),
  );
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const { data, ...about } of packed) {
    const file: ZipInputFile = { ...about, compression: DEFLATED, mtime: TIME };
    zip.add(file);
    file.ondata?.(null, data as Uint8Array<ArrayBuffer>, true);
  }
  zip.end();
  return joinBytes(pieces);
}

function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((total, { length }) => total + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}
