import { COLORS } from '../../sheets/theme';
import { escape, tag } from './xml';

const EMU_A_POINT = 12_700;

/** A chart element whose one attribute is its value. */
export const setting = (name: string, value: string | number): string => tag(`c:${name}`, { val: value });

export function paint(color: string | null): string {
  return color ? tag('a:solidFill', {}, tag('a:srgbClr', { val: color.slice(1) })) : '<a:noFill/>';
}

export function stroke(color: string | null, width = 0.75, dashed = false): string {
  return tag(
    'a:ln',
    { w: Math.round(width * EMU_A_POINT) },
    paint(color),
    dashed && '<a:prstDash val="dash"/>',
    '<a:round/>',
  );
}

export const shape = (...look: string[]): string => tag('c:spPr', {}, ...look);

function lettering(element: string, size: number, color: string, bold = false): string {
  return tag(element, { sz: 100 * size, b: Number(bold) }, paint(color), '<a:latin typeface="Calibri"/>');
}

/** The look of axis labels and of the legend. */
export function labels(body = '<a:bodyPr/>'): string {
  return tag(
    'c:txPr',
    {},
    body,
    '<a:lstStyle/>',
    tag('a:p', {}, tag('a:pPr', {}, lettering('a:defRPr', 9, COLORS.muted))),
  );
}

export function title(text: string, of: 'chart' | 'axis'): string {
  const look = (element: string): string =>
    of === 'chart' ? lettering(element, 11, COLORS.ink, true) : lettering(element, 9, COLORS.muted);
  const run = tag('a:r', {}, look('a:rPr'), tag('a:t', {}, escape(text)));
  const body = tag('a:bodyPr', of === 'axis' ? { rot: -5_400_000, vert: 'horz' } : {});
  const rich = tag(
    'c:rich',
    {},
    body,
    '<a:lstStyle/>',
    tag('a:p', {}, tag('a:pPr', {}, look('a:defRPr')), run),
  );
  return tag('c:title', {}, tag('c:tx', {}, rich), setting('overlay', 0));
}
