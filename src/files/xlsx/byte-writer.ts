const PIECE_BYTES = 1 << 19;
/** UTF-8 takes at most this many bytes for a UTF-16 unit. */
const WIDEST = 3;
/** Of a 32-bit integer. */
const MOST_DIGITS = 10;
const WORD_BYTES = 4;
const ZERO = 48;
const encoder = new TextEncoder();

/** A short ASCII text, packed four characters to a word so that it is quick to write again and again. */
export interface Fragment {
  readonly words: readonly number[];
  readonly length: number;
}

export function fragmentOf(ascii: string): Fragment {
  const words: number[] = [];
  for (let at = 0; at < ascii.length; at++) {
    if (at % WORD_BYTES === 0) words.push(0);
    words[words.length - 1] |= ascii.charCodeAt(at) << (8 * (at % WORD_BYTES));
  }
  return { words, length: ascii.length };
}

/** Text as UTF-8, in pieces. A sheet of millions of cells is longer than a string can be, and is written without a string for each. */
export class ByteWriter {
  private readonly buffer = new Uint8Array(PIECE_BYTES);
  private readonly view = new DataView(this.buffer.buffer);
  private used = 0;

  /** @param take Is lent each piece in turn, and must copy what it keeps. */
  constructor(private readonly take: (piece: Uint8Array) => void) {}

  /** Hands over what has been written. */
  flush(): void {
    this.take(this.buffer.subarray(0, this.used));
    this.used = 0;
  }

  private makeRoom(bytes: number): void {
    if (this.used + bytes > PIECE_BYTES) this.flush();
  }

  writeFragment({ words, length }: Fragment): void {
    this.makeRoom(WORD_BYTES * words.length);
    for (let word = 0; word < words.length; word++)
      this.view.setInt32(this.used + WORD_BYTES * word, words[word], true);
    this.used += length;
  }

  /** The same as writing its text, but a count needs no string. */
  writeNumber(value: number): void {
    if (value !== (value | 0) || value < 0) return this.write(String(value));
    this.makeRoom(MOST_DIGITS);
    let end = this.used + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    for (let at = end - 1, rest = value | 0; at >= this.used; at--, rest = (rest / 10) | 0)
      this.buffer[at] = ZERO + (rest % 10);
    this.used = end;
  }

  write(text: string): void {
    this.makeRoom(WIDEST * text.length);
    if (WIDEST * text.length > PIECE_BYTES) return this.take(encoder.encode(text));
    const { buffer, used } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) {
        this.used += encoder.encodeInto(text, buffer.subarray(used)).written;
        return;
      }
      buffer[used + at] = code;
    }
    this.used += text.length;
  }
}
