import { addressOf, boxOf, COLUMNS, parseBox, ROWS, WHOLE_SHEET } from '../address';
import { check, refuse } from '../refusal';
import type { HostSheet } from '../sheet';
import { charts, shapes } from './chart';
import { ApiObject, collection, stored } from './object';
import { placeOf, range } from './range';

export function checkStructure(workbook): void {
  if (workbook.structureProtected) refuse('AccessDenied', "The workbook's structure is protected.");
}

function freezePanes(sheet: HostSheet): ApiObject {
  const freeze = (box) => void (sheet.frozen = box);
  return new ApiObject('WorksheetFreezePanes', {
    freezeAt: (corner) => freeze(placeOf(corner, sheet).box),
    freezeRows: (count) => freeze(boxOf(0, 0, count, COLUMNS)),
    freezeColumns: (count) => freeze(boxOf(0, 0, ROWS, count)),
    unfreeze: () => freeze(undefined),
  });
}

function pageLayout(sheet: HostSheet): ApiObject {
  const keep = (name: string) => (area) => void (sheet.print[name] = addressOf(placeOf(area, sheet).box));
  return stored('PageLayout', sheet.print, ['orientation', 'zoom'], sheet, {
    setPrintArea: keep('area'),
    setPrintTitleRows: keep('titleRows'),
  });
}

function customProperties({ properties }: HostSheet): ApiObject {
  const list = () => Array.from(properties.keys(), (name) => ({ name }));
  const property = ({ name }) =>
    new ApiObject('WorksheetCustomProperty', {
      value: properties.get(name),
      delete: () => void properties.delete(name),
    });
  const add = (name: string, value: string) => properties.set(name, value) && property({ name });
  return collection('WorksheetCustomPropertyCollection', list, property, { add });
}

/** The tab itself is not under the sheet's protection, but under the workbook's. */
export function worksheet(sheet: HostSheet): ApiObject {
  const { workbook } = sheet;
  const members = {
    id: sheet.id,
    name: sheet.name,
    get position() {
      return workbook.sheets.indexOf(sheet);
    },
    set position(position) {
      checkStructure(workbook);
      check(position >= 0 && position < workbook.sheets.length, `There is no position ${position}.`);
      workbook.sheets = workbook.sheets.filter((other) => other !== sheet).toSpliced(position, 0, sheet);
    },
    get visibility() {
      return sheet.visibility;
    },
    set visibility(visibility) {
      checkStructure(workbook);
      if (visibility !== 'Visible') workbook.checkAnotherVisible(sheet);
      sheet.visibility = visibility;
    },
    get charts() {
      return charts(sheet);
    },
    shapes: shapes(sheet),
    freezePanes: freezePanes(sheet),
    pageLayout: pageLayout(sheet),
    customProperties: customProperties(sheet),
    protection: new ApiObject('WorksheetProtection', { protected: sheet.protected }),
    getRange: (address) => range(sheet, address ? parseBox(address) : WHOLE_SHEET),
    getRangeByIndexes: (row, column, rows, columns) => range(sheet, boxOf(row, column, rows, columns)),
    getUsedRange: (valuesOnly) => range(sheet, sheet.used(valuesOnly) ?? boxOf(0, 0)),
    getUsedRangeOrNullObject(valuesOnly) {
      const used = sheet.used(valuesOnly);
      return used ? range(sheet, used) : null;
    },
    activate: () => workbook.select(sheet.id),
    delete() {
      checkStructure(workbook);
      if (sheet.visibility === 'VeryHidden')
        refuse('InvalidOperation', 'A very hidden sheet cannot be deleted.');
      workbook.deleteSheet(sheet.id);
    },
  };
  return stored('Worksheet', sheet, ['tabColor', 'showGridlines'], undefined, members);
}
