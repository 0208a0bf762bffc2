import type { Sheet } from '../../sheets/types';
import { CHART_NAME } from './drawing';
import type { Canvas } from './drawing';
import type { Link, Package } from './package';
import { descendants, elements, linkId } from './xml';
import type { XmlNode } from './xml';

const NOTES = ['comments', 'threadedComment'];

const isNamedOurs = (anchor: XmlNode): boolean =>
  descendants(anchor, 'cNvPr').some(({ attributes }) => String(attributes.name).startsWith(CHART_NAME));

/**
 * Takes our charts off a drawing, and says whether anything of the user's is left. Some programs
 * rename every chart on saving, so where none has our name, the first so many are taken to be ours.
 */
function removeOurCharts(file: Package, drawing: Link, usual: number): boolean {
  const root = file.edit(drawing.path);
  const charts = elements(root).filter((anchor) => descendants(anchor, 'chart').length > 0);
  const ours = charts.some(isNamedOurs) ? charts.filter(isNamedOurs) : charts.slice(0, usual);
  const ids = ours.flatMap((anchor) => descendants(anchor, 'chart').map(linkId));
  root.children = elements(root).filter((anchor) => !ours.includes(anchor));
  file.cutLinks(drawing.path, ({ id }) => ids.includes(id));
  return root.children.length > 0;
}

/** Readies a sheet's part for rewriting: all that it links to goes, but the user's charts, pictures and notes. */
export function clearSheet(file: Package, part: string, sheet: Sheet): Canvas & { notesId?: string } {
  const links = file.links(part);
  const old = links.find(({ kind }) => kind === 'drawing');
  const drawing = old && removeOurCharts(file, old, sheet.charts?.length ?? 0) ? old : undefined;
  const notes = links.filter(({ kind }) => NOTES.includes(kind));
  const notesId =
    notes.length > 0 ? /<(?:\w+:)?legacyDrawing [^>]*:id="([^"]+)"/.exec(file.text(part))?.[1] : undefined;
  file.keepLinks(part, [drawing?.id, notesId, ...notes.map(({ id }) => id)]);
  return { file, part, drawing, notesId };
}
