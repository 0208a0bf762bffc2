import { Zip, zipSync } from 'fflate';
import type { ZipInputFile } from 'fflate';

/** A platform's own compressor, which is quicker than the portable one. */
export interface Compressor {
  /** Raw DEFLATE data, to which that of the next piece can be joined unless it is the last. */
  deflate(piece: Uint8Array, isLast: boolean): Uint8Array;
  crc32(piece: Uint8Array, before: number): number;
}

/** A part that is already compressed, with the size and CRC-32 that it has when unpacked. */
export interface Packed {
  readonly data: Uint8Array;
  readonly size: number;
  readonly crc: number;
}

export type Part = Uint8Array | Packed;

const LEVEL = 3;
/** Fixed, so that the same content gives the same bytes. */
const TIME = new Date(2000, 0, 1, 12);
const DEFLATED = 8;
/** A platform's compressor saves too little on smaller parts to be worth a file that differs from the pane's. */
const LARGE_BYTES = 8_000_000;

/** Gathers a part from its pieces. A large one is compressed as it comes, so that it is never held whole. */
export class PartBuilder {
  private readonly pieces: Uint8Array[] = [];
  private size = 0;
  /** Set once the pieces are compressed ones. */
  private crc?: number;

  constructor(private readonly compressor?: Compressor) {}

  /** The piece's memory can be used again as soon as this returns. */
  add(piece: Uint8Array): void {
    const { compressor } = this;
    this.size += piece.length;
    if (!compressor || this.size < LARGE_BYTES) {
      this.pieces.push(piece.slice());
      return;
    }
    const waiting = this.crc === undefined ? this.pieces.splice(0) : [];
    for (const each of [...waiting, piece]) {
      this.crc = compressor.crc32(each, this.crc ?? 0);
      this.pieces.push(compressor.deflate(each, false));
    }
  }

  finish(): Part {
    const { compressor, pieces, size, crc } = this;
    if (!compressor || crc === undefined) return joinBytes(pieces);
    return { data: joinBytes([...pieces, compressor.deflate(new Uint8Array(), true)]), size, crc };
  }
}

/** The parts as a zip file. They are compressed by `compressor` if any is large. */
export function zipParts(parts: ReadonlyMap<string, Part>, compressor?: Compressor): Uint8Array {
  const isSmall = (part: Part): boolean => !('crc' in part) && part.length < LARGE_BYTES;
  if (!compressor || [...parts.values()].every(isSmall))
    return zipSync(Object.fromEntries(parts as ReadonlyMap<string, Uint8Array>), {
      level: LEVEL,
      mtime: TIME,
    });
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const [filename, part] of parts) {
    const { data, size, crc } =
      'crc' in part
        ? part
        : { data: compressor.deflate(part, true), size: part.length, crc: compressor.crc32(part, 0) };
    const file: ZipInputFile = { filename, size, crc, compression: DEFLATED, mtime: TIME };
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
