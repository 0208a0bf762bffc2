import { addressOf, boxOf, mapBox, overlaps, parseBox } from '../address';
import type { Box } from '../address';
import { check, refuse } from '../refusal';
import type { HostSheet } from '../sheet';
import { shownText } from '../shown-text';
import { checkShape } from '../typings';
import { referenceTo } from '../workbook';
import type { Place } from '../workbook';
import { changedFormat, rangeFormat } from './format';
import { ApiObject } from './object';
import { conditionalFormats, dataValidation } from './rules';
import { worksheet } from './worksheet';

const MOST_CELLS_READ = 5_000_000;
const places = new WeakMap<ApiObject, Place>();

/** Where a range argument is. An address is taken to be on `sheet`. */
export function placeOf(argument: ApiObject | string, sheet?: HostSheet): Place {
  if (typeof argument === 'string' && sheet) return { sheet, box: parseBox(argument) };
  return places.get(argument as ApiObject) ?? refuse('InvalidArgument', 'A range is needed.');
}

function read({ sheet, box }: Place, pick) {
  if (box.rows * box.columns > MOST_CELLS_READ) return null;
  return mapBox(box, (row, column) => pick(sheet.at(row, column) ?? { value: '' }));
}

/** Visits a matrix that has exactly the range's shape. */
function write(box: Box, matrix, visit): void {
  const fits =
    Array.isArray(matrix) &&
    matrix.length === box.rows &&
    matrix.every((cells) => Array.isArray(cells) && cells.length === box.columns);
  check(fits, `The array does not match the size of ${addressOf(box)}.`);
  mapBox(box, (row, column) => visit(row, column, matrix[row - box.row][column - box.column]));
}

/** Column widths or row heights, from a list with an entry for each. */
function setSizes(sizes: number[], first: number, count: number, list, name: string, most: number): void {
  check(list.length === count, `${list.length} sizes do not match ${count} lines.`);
  list.forEach(({ format }, index) => {
    if (!format) return;
    check(format[name] >= 0 && format[name] <= most, `${name} cannot be ${format[name]}.`);
    sizes[first + index] = format[name];
  });
}

function setCellProperties({ sheet, box }: Place, matrix): void {
  if (box.rows * box.columns > sheet.workbook.profile.mostCellsFormatted)
    refuse('GeneralException', 'An internal error has occurred.');
  write(box, matrix, (row, column, properties) => {
    checkShape('SettableCellProperties', properties);
    if (!properties.format) return;
    sheet.change(row, column, { format: changedFormat(sheet.at(row, column)?.format, properties.format) });
  });
}

function copyFrom({ sheet, box }: Place, source: Place, copyType = 'All'): void {
  if (copyType !== 'All' || addressOf(source.box) !== addressOf(box)) {
    refuse('HostUnknownApi', 'This host copies only everything, to the same address.');
  }
  sheet.paste(source.sheet, box);
}

function merge({ sheet, box }: Place): void {
  if (sheet.merges.some((other) => addressOf(other.box) === addressOf(box))) return;
  check(!sheet.merges.some((other) => overlaps(other.box, box)), `${addressOf(box)} is already merged.`);
  const hidden = mapBox(box, (row, column) => sheet.at(row, column)?.value ?? '').flat();
  if (hidden.slice(1).some((value) => value !== '')) refuse('HostLosesData', 'Merging would drop a value.');
  sheet.merges.push({ box });
}

export function range(sheet: HostSheet, box: Box): ApiObject {
  const place = { sheet, box };
  const enter = (matrix) => write(box, matrix, (row, column, entry) => sheet.enter(row, column, entry));
  const members = {
    get address() {
      return referenceTo(place);
    },
    rowIndex: box.row,
    columnIndex: box.column,
    rowCount: box.rows,
    columnCount: box.columns,
    get values() {
      return read(place, (cell) => cell.value);
    },
    set values(matrix) {
      enter(matrix);
    },
    get formulas() {
      return read(place, (cell) => cell.formula ?? cell.value);
    },
    set formulas(matrix) {
      enter(matrix);
    },
    get numberFormat() {
      return read(place, (cell) => cell.numberFormat ?? 'General');
    },
    set numberFormat(matrix) {
      write(box, matrix, (row, column, numberFormat) => {
        check(numberFormat === null || typeof numberFormat === 'string', 'A number format is text.');
        if (numberFormat !== null) sheet.change(row, column, { numberFormat });
      });
    },
    get text() {
      return read(place, (cell) => shownText(cell, sheet.workbook.date1904));
    },
    setCellProperties: (matrix) => setCellProperties(place, matrix),
    setColumnProperties: (list) =>
      setSizes(sheet.columnWidths, box.column, box.columns, list, 'columnWidth', 1342),
    setRowProperties: (list) => setSizes(sheet.rowHeights, box.row, box.rows, list, 'rowHeight', 409),
    get format() {
      return rangeFormat(place);
    },
    get worksheet() {
      return worksheet(sheet);
    },
    get dataValidation() {
      return dataValidation(place);
    },
    get conditionalFormats() {
      return conditionalFormats(place);
    },
    clear(applyTo = 'All') {
      if (applyTo !== 'All') refuse('HostUnknownApi', 'This host clears only everything.');
      sheet.clear(box);
    },
    copyFrom: (source, copyType) => copyFrom(place, placeOf(source), copyType ?? undefined),
    merge: () => merge(place),
    unmerge: () => sheet.clearLayer('merges', box),
    select: () => sheet.workbook.select(sheet.id, addressOf(box)),
    // Office.js uses these three itself, to set a large matrix 1,500 cells at a time.
    _ValidateArraySize: (rows, columns) =>
      check(
        rows === box.rows && columns === box.columns,
        `The array does not match the size of ${addressOf(box)}.`,
      ),
    getRow: (index) => range(sheet, boxOf(box.row + index, box.column, 1, box.columns)),
    getBoundingRect: (last) => range(sheet, { ...box, rows: placeOf(last).box.row + 1 - box.row }),
    getSurroundingRegion: () => range(sheet, sheet.region(box)),
    getSpillingToRangeOrNullObject() {
      const spill = sheet.at(box.row, box.column)?.spill;
      return spill ? range(sheet, spill) : null;
    },
  };
  const object = new ApiObject('Range', members, sheet);
  places.set(object, place);
  return object;
}
