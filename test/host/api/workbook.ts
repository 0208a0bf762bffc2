import { boxOf } from '../address';
import { serialOf } from '../typed-text';
import { referenceTo } from '../workbook';
import type { Workbook } from '../workbook';
import { ApiObject, collection } from './object';
import { placeOf, range } from './range';
import { checkStructure, worksheet } from './worksheet';

function worksheets(book: Workbook): ApiObject {
  return collection('WorksheetCollection', () => book.sheets, worksheet, {
    add(name: string) {
      checkStructure(book);
      return worksheet(book.addSheet(name));
    },
    getActiveWorksheet: () => worksheet(book.active),
  });
}

function names(book: Workbook): ApiObject {
  const namedItem = (item) =>
    new ApiObject('NamedItem', {
      name: item.name,
      get formula() {
        return item.formula;
      },
      set formula(formula) {
        book.setName(item.name, formula);
      },
      delete: () => void book.names.splice(book.names.indexOf(item), 1),
    });
  return collection('NamedItemCollection', () => book.names, namedItem, {
    add: (name: string, to) =>
      namedItem(book.addName(name, typeof to === 'string' ? to : `=${referenceTo(placeOf(to), '$')}`)),
  });
}

function tables(book: Workbook): ApiObject {
  const table = ({ name, sheet, box }) =>
    new ApiObject('Table', {
      id: name,
      name,

      worksheet: worksheet(sheet),
      getRange: () => range(sheet, box),
    });
  return collection('TableCollection', () => book.tables, table);
}

export function workbook(book: Workbook): ApiObject {
  const date = (year, month, day) =>
    new ApiObject('FunctionResult', { value: serialOf(year, month, day, book.date1904) });
  return new ApiObject('Workbook', {
    worksheets: worksheets(book),
    names: names(book),
    tables: tables(book),
    application: new ApiObject('Application', { calculate() {} }),
    functions: new ApiObject('Functions', { date }),
    protection: new ApiObject('WorkbookProtection', { protected: book.structureProtected }),
    getSelectedRange: () => range(book.selection?.sheet ?? book.active, book.selection?.box ?? boxOf(0, 0)),
  });
}
