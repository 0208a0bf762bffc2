const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const ZERO = 48;

/**
 * The 32-bit FNV-1a hash of the UTF-16 units of a text that is given in parts. It notices a change, and is no
 * defence against a deliberate one.
 */
export class TextHash {
  /** Signed, so that it is always a small integer to the engine. */
  private state = FNV_OFFSET | 0;

  get value(): number {
    return this.state >>> 0;
  }

  add(text: string): this {
    let { state } = this;
    for (let at = 0; at < text.length; at++) state = Math.imul(state ^ text.charCodeAt(at), FNV_PRIME);
    this.state = state;
    return this;
  }

  /** Adds a number's text. For a whole number, as nearly all figures are, it makes no string. */
  addNumber(value: number): this {
    if (value !== (value | 0) || value < 0) return this.add(String(value));
    this.state = withDigits(value | 0, this.state);
    return this;
  }
}

function withDigits(whole: number, before: number): number {
  const leading = whole < 10 ? before : withDigits((whole / 10) | 0, before);
  return Math.imul(leading ^ (ZERO + (whole % 10)), FNV_PRIME);
}

export const hashText = (text: string): number => new TextHash().add(text).value;
