import { cellAddress } from '../core/grid';
import type { CellFormula, Position } from '../core/grid';
import { filledTo } from '../sheets/addresses';
import type { Attributes, OfficePackage } from './read-package';
import { parseRange } from './read-sheet';

interface StoredCell {
  readonly place: Position;
  readonly type?: string;
  formula?: Attributes;
  text: string;
  result?: string;
}

function cellsWithFormulas(file: OfficePackage, path: string): StoredCell[] {
  const cells: StoredCell[] = [];
  let cell: StoredCell = { place: { row: -1, column: -1 }, text: '' };
  let [row, column, inside] = [-1, -1, ''];
  let inCell = false;
  file.visit(path, {
    open: (element, attributes) => {
      const { r, t } = attributes;
      if (element === 'row') [row, column] = [r ? Number(r) - 1 : row + 1, -1];
      if (element === 'c') {
        column = r ? parseRange(r)[0].column : column + 1;
        [cell, inCell] = [{ place: { row, column }, type: t, text: '' }, true];
      }
      inside = inCell ? element : '';
      if (inside === 'f') cell.formula = attributes;
      if (inside === 'v' || inside === 't') cell.result ??= '';
    },
    text: (text) => {
      if (inside === 'f') cell.text += text;
      if (inside === 'v' || inside === 't') cell.result += text;
    },
    close: (element) => {
      inside = '';
      if (element !== 'c') return;
      inCell = false;
      if (cell.formula) cells.push(cell);
    },
  });
  return cells;
}

/** A worksheet's formulas by address. Excel stores one that was filled down only in its first cell. */
export function readFormulas(file: OfficePackage, path: string): Record<string, CellFormula> {
  const cells = cellsWithFormulas(file, path);
  const shared = new Map(
    cells
      .filter(({ formula, text }) => formula?.t === 'shared' && text)
      .map((cell) => [cell.formula?.si, cell]),
  );
  return Object.fromEntries(
    cells.map(({ place, type, formula, text, result }) => {
      const first = !text && shared.get(formula?.si);
      const found: CellFormula = {
        text: `=${first ? filledTo(first.text, first.place, place) : text}`,
        array: formula?.t === 'array' || formula?.t === 'dataTable',
        uncalculated: result === undefined || (result === '' && type !== 'str'),
      };
      return [cellAddress(place.row, place.column), found];
    }),
  );
}
