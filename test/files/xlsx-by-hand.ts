import { strToU8, zipSync } from 'fflate';

const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const links = (targets) =>
  `<Relationships>${targets.map(([kind, target], at) => `<Relationship Id="r${at}" Type="${LINKS}/${kind}" Target="${target}"/>`).join('')}</Relationships>`;

/** Style 1 is a built-in date, 2 a custom date and time, and 3 a number with "days" after it. */
const STYLES =
  '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/></numFmts>' +
  '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>';

/** Text that starts with "<c" is taken as the cell's XML. */
function cellXml(cell) {
  if (cell === null) return '<c/>';
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  if (cell.startsWith('<c')) return cell;
  return `<c t="inlineStr"><is><t>${cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
}

/** An .xlsx file written from the format's specification, not by any code of Wardcast's. */
export function xlsx(sheets, { date1904 = false, strings = '' } = {}) {
  const list = sheets.map(
    ({ name, state = 'visible' }, at) => `<sheet name="${name}" state="${state}" r:id="r${at}"/>`,
  );
  const parts = {
    '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${LINKS}"><workbookPr date1904="${Number(date1904)}"/><sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links([
      ...sheets.map((_, at) => ['worksheet', `/xl/worksheets/s${at}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'strings.xml'],
    ]),
    'xl/styles.xml': STYLES,
    'xl/strings.xml': `<sst>${strings}</sst>`,
  };
  sheets.forEach(({ rows, after = '', tables = [] }, at) => {
    const data = rows.map((row) => `<row>${row.map(cellXml).join('')}</row>`).join('');
    parts[`xl/worksheets/s${at}.xml`] = `<worksheet><sheetData>${data}</sheetData>${after}</worksheet>`;
    parts[`xl/worksheets/_rels/s${at}.xml.rels`] = links(
      tables.map(([name]) => ['table', `../tables/${name}.xml`]),
    );
    for (const [name, ref] of tables)
      parts[`xl/tables/${name}.xml`] = `<table displayName="${name}" ref="${ref}"/>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
