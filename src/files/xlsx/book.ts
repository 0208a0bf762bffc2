import { InputError, messageOf } from '../../core/errors';
import { Package } from './package';
import { PLAIN_STYLES, Styles } from './styles';
import { elements, ensureChild, linkId, RELATIONSHIPS, SPREADSHEET, tag } from './xml';
import type { XmlNode } from './xml';

/** A sheet's entry in the workbook. */
export interface Tab {
  readonly name: string;
  readonly node: XmlNode;
  readonly part: string;
}

/** An open workbook file. */
export interface Book {
  readonly file: Package;
  /** The workbook part, and its tree. */
  readonly path: string;
  readonly root: XmlNode;
  readonly styles: Styles;
  readonly date1904: boolean;
  /** As they were on opening. */
  readonly tabs: readonly Tab[];
}

/** The workbook part's elements from the first that we may add, in the schema's order. */
const ORDER = [
  'bookViews',
  'sheets',
  'functionGroups',
  'externalReferences',
  'definedNames',
  'calcPr',
  'oleSize',
  'customWorkbookViews',
  'pivotCaches',
  'smartTagPr',
  'smartTagTypes',
  'webPublishing',
  'fileRecoveryPr',
  'webPublishObjects',
  'extLst',
];

export function section(book: Book, name: string): XmlNode {
  return ensureChild(book.root, name, ORDER.slice(ORDER.indexOf(name) + 1));
}

function emptyPackage(): Package {
  const file = new Package();
  const { path } = file.add('', 'officeDocument', 'xl/workbook.xml', 'spreadsheetml.sheet.main');
  const view =
    '<bookViews><workbookView xWindow="0" yWindow="0" windowWidth="24000" windowHeight="14000" tabRatio="850"/></bookViews>';
  file.write(path, tag('workbook', { xmlns: SPREADSHEET }, '<workbookPr/>', view, '<sheets/>'));
  return file;
}

function stylesOf(file: Package, workbook: string): Styles {
  let link = file.links(workbook).find(({ kind }) => kind === 'styles');
  if (!link) {
    link = file.add(workbook, 'styles', 'xl/styles.xml', 'spreadsheetml.styles');
    file.write(link.path, PLAIN_STYLES);
  }
  return new Styles(file.edit(link.path));
}

function read(file: Package): Book {
  const path = file.links('').find(({ kind }) => kind === 'officeDocument')?.path;
  if (!path?.endsWith('.xml')) throw new Error('it is not an .xlsx file');
  const root = file.edit(path);
  if (!Object.values(root.attributes).includes(SPREADSHEET))
    throw new Error('it is in the Strict Open XML format, or is not a workbook');
  // What we add has no prefix, whichever the file's own elements have.
  Object.assign(root.attributes, { xmlns: SPREADSHEET, 'xmlns:r': RELATIONSHIPS });
  const links = file.links(path);
  const tabs = elements(elements(root, 'sheets')[0]).map((node) => {
    const id = linkId(node);
    return {
      name: String(node.attributes.name),
      node,
      part: links.find((link) => link.id === id)?.path ?? '',
    };
  });
  const date1904 = ['1', 'true'].includes(String(elements(root, 'workbookPr')[0]?.attributes.date1904));
  return { file, path, root, styles: stylesOf(file, path), date1904, tabs };
}

/** Opens a workbook's bytes, or starts a workbook with no sheets. */
export function openBook(bytes?: Uint8Array): Book {
  if (!bytes) return read(emptyPackage());
  try {
    return read(new Package(bytes));
  } catch (error) {
    throw new InputError(
      `The workbook cannot be updated: ${messageOf(error)}. Save it from Excel as an Excel Workbook (.xlsx) with no password, and try again.`,
    );
  }
}

/** The user's formulas hold results from before our sheets changed, so whoever opens the file must calculate. */
export function askForCalculation(book: Book): void {
  section(book, 'calcPr').attributes.fullCalcOnLoad = 1;
  book.file.cutLinks(book.path, ({ kind }) => kind === 'calcChain');
}
