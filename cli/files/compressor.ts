import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { Compressor } from '../../src/files/xlsx/zip';

/** On a long sheet, zlib takes 40% less time at this level than at the next, for 1% more bytes. */
const LEVEL = 2;

/** Node's zlib. A piece that is flushed but not finished can have the next joined to it. */
export const compressor: Compressor = {
  deflate: (piece, isLast) =>
    deflateRawSync(piece, {
      level: LEVEL,
      finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
    }),
  crc32,
};
