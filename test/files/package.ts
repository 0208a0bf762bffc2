import { strFromU8, unzipSync } from 'fflate';
import { posix } from 'node:path';
import { SaxesParser } from 'saxes';

function tagsOf(xml) {
  const tags = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ local, attributes }) =>
    tags.push({
      tag: local,
      ...Object.fromEntries(Object.values(attributes).map(({ name, value }) => [name, value])),
    }),
  );
  parser.write(xml).close();
  return tags;
}

/** Fails on the faults for which Excel offers to repair a file: bad XML, and links, types or styles that lead nowhere. */
export function expectSoundPackage(bytes) {
  const files = unzipSync(bytes);
  const paths = Object.keys(files).filter((path) => /\.(xml|rels)$/.test(path));
  const parts = new Map(paths.map((path) => [path, tagsOf(strFromU8(files[path]))]));
  const all = (path, name) => parts.get(path)?.filter(({ tag }) => tag === name) ?? [];
  const faults = [];
  const repeated = (what, values) => new Set(values).size < values.length && faults.push(`repeated ${what}`);

  const typed = all('[Content_Types].xml', 'Override').map(({ PartName }) => PartName.slice(1));
  repeated('content type', typed);
  faults.push(...typed.filter((path) => !files[path]).map((path) => `type for missing ${path}`));
  faults.push(
    ...paths
      .filter((path) => /^xl\/.*xml$/.test(path) && !typed.includes(path))
      .map((path) => `untyped ${path}`),
  );
  const styles = strFromU8(files['xl/styles.xml'])
    .match(/<cellXfs.*<\/cellXfs>/s)[0]
    .match(/<xf /g).length;
  for (const [path, tags] of parts) {
    const links = all(path.replace(/[^/]+$/, '_rels/$&.rels'), 'Relationship');
    repeated(
      `link in ${path}`,
      links.map(({ Id }) => Id),
    );
    for (const { Target, TargetMode } of links) {
      if (!TargetMode && !files[posix.resolve('/', posix.dirname(path), Target).slice(1)])
        faults.push(`${path} links to missing ${Target}`);
    }
    for (const tag of tags) {
      if (tag['r:id'] && !links.some(({ Id }) => Id === tag['r:id']))
        faults.push(`${path} has no link ${tag['r:id']}`);
      if (tag.tag === 'c' && Number(tag.s) >= styles) faults.push(`${path} has no style ${tag.s}`);
    }
    repeated(
      `merge in ${path}`,
      all(path, 'mergeCell').map(({ ref }) => ref.split(':')[0]),
    );
  }
  repeated(
    'sheet id',
    all('xl/workbook.xml', 'sheet').map(({ sheetId }) => sheetId),
  );
  repeated(
    'name',
    all('xl/workbook.xml', 'definedName').map(({ name, localSheetId }) =>
      `${name} ${localSheetId}`.toLowerCase(),
    ),
  );
  expect(faults).toEqual([]);
}
