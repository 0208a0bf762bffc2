import type { Style } from './types';

const USUAL_SIZE = 11;
/** Excel's tallest row, in points. */
const TALLEST_ROW = 409;

/** Roughly the width of text in a column's unit, which is the width of a digit. It errs wide. */
export function textWidth(text: string, style?: Style): number {
  let width = 0;
  for (const letter of text) {
    if (letter >= '\u2E80') width += 2.1;
    else if (/[ijlft.,:;'!|() ]/.test(letter)) width += 0.55;
    else width += /[A-Zmw%@]/.test(letter) ? 1.3 : 1.01;
  }
  return (width * (style?.bold ? 1.05 : 1) * (style?.size ?? USUAL_SIZE)) / USUAL_SIZE;
}

function linesOf(paragraph: string, width: number, style: Style | undefined): number {
  const space = textWidth(' ', style);
  let lines = 1;
  let used = 0;
  for (const word of paragraph.split(' ')) {
    const length = textWidth(word, style);
    if (used > 0 && used + length > width) [lines, used] = [lines + 1, 0];
    const overflow = Math.max(Math.ceil(length / width) - 1, 0);
    lines += overflow;
    used += length - overflow * width + space;
  }
  return lines;
}

/**
 * The height in points that wrapped text needs in a column this many characters wide. Excel never
 * fits a row to a merged cell, so the layout must.
 */
export function textHeight(text: string, width: number, style?: Style): number {
  const room = Math.max(width - 0.5, 1);
  const lines = text.split('\n').reduce((total, paragraph) => total + linesOf(paragraph, room, style), 0);
  return Math.min(Math.ceil(lines * 1.34 * (style?.size ?? USUAL_SIZE) + 3), TALLEST_ROW);
}
