import { strFromU8, strToU8, unzipSync } from 'fflate';
import { checkUnpackedSize } from '../read-package';
import { listZip } from '../read-zip';
import { elements, parseXml, printXml, PROLOGUE, RELATIONSHIPS, SCHEMAS } from './xml';
import type { XmlNode } from './xml';
import { zipParts } from './zip';
import type { Compressor, Part } from './zip';

export interface Link {
  readonly id: string;
  /** The last word of the relationship's type, such as "worksheet". */
  readonly kind: string;
  /** The part that it leads to. */
  readonly path: string;
}

const TYPES = '[Content_Types].xml';
const NO_LINKS = `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"/>`;
const NO_TYPES = `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/></Types>`;

const linksPath = (part: string): string => part.replace(/[^/]*$/, (file) => `_rels/${file}.rels`);
const folderOf = (part: string): string[] => part.split('/').slice(0, -1);

function resolve(from: string, target: string): string {
  const path = target.startsWith('/') ? [] : folderOf(from);
  for (const step of target.split('/')) {
    if (step === '..') path.pop();
    else if (step && step !== '.') path.push(step);
  }
  return path.join('/');
}

function targetOf(from: string, path: string): string {
  const [here, there] = [folderOf(from), path.split('/')];
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  return '../'.repeat(here.length - shared) + there.slice(shared).join('/');
}

/** The parts of an Office file and the links between them. A part that is not touched keeps its bytes. */
export class Package {
  private readonly parts: Map<string, Part>;
  private readonly edited = new Map<string, XmlNode>();

  private readonly linkedAtFirst: Set<string>;

  /** With no bytes, an empty package. */
  constructor(bytes?: Uint8Array) {
    if (bytes) checkUnpackedSize(listZip(bytes).reduce((total, { size }) => total + size, 0));
    this.parts = new Map(Object.entries(bytes ? unzipSync(bytes) : { [TYPES]: strToU8(NO_TYPES) }));
    this.linkedAtFirst = this.reachable();
  }

  text(path: string): string {
    const bytes = this.parts.get(path);
    if (!bytes) throw new Error(`its part ${path} is missing`);
    if ('crc' in bytes) throw new Error(`its part ${path} is already compressed`);
    return strFromU8(bytes);
  }

  /** A part as a tree. Changes to the tree are saved. */
  edit(path: string): XmlNode {
    const tree = this.edited.get(path) ?? parseXml(this.text(path));
    this.edited.set(path, tree);
    return tree;
  }

  /** Sets the content of a part that is already in the package. */
  write(path: string, content: string | Part): void {
    this.parts.set(path, typeof content === 'string' ? strToU8(PROLOGUE + content) : content);
  }

  /**
   * Adds an empty part, linked from another or from the root (""). A "#" in `pattern` becomes the
   * first number that is free. `type` is the end of its content type.
   */
  add(from: string, kind: string, pattern: string, type: string): Link {
    const taken = new Set(Array.from(this.parts.keys(), (path) => path.toLowerCase()));
    let number = 1;
    while (pattern.includes('#') && taken.has(pattern.replace('#', String(number)))) number++;
    const path = pattern.replace('#', String(number));
    this.write(path, '');
    const ContentType = `application/vnd.openxmlformats-officedocument.${type}+xml`;
    this.edit(TYPES).children.push({
      name: 'Override',
      attributes: { PartName: `/${path}`, ContentType },
      children: [],
    });

    if (!this.parts.has(linksPath(from))) this.write(linksPath(from), NO_LINKS);
    const list = this.edit(linksPath(from));
    const ids = new Set(elements(list).map(({ attributes }) => attributes.Id));
    let serial = ids.size + 1;
    while (ids.has(`rId${serial}`)) serial++;
    const attributes = { Id: `rId${serial}`, Type: `${RELATIONSHIPS}/${kind}`, Target: targetOf(from, path) };
    list.children.push({ name: 'Relationship', attributes, children: [] });
    return { id: attributes.Id, kind, path };
  }

  /** A part's links to other parts. */
  links(from: string): Link[] {
    const path = linksPath(from);
    if (!this.parts.has(path)) return [];
    return elements(this.edited.get(path) ?? parseXml(this.text(path)))
      .filter(({ attributes }) => attributes.TargetMode !== 'External')
      .map(({ attributes: { Id, Type, Target } }) => ({
        id: String(Id),
        kind: String(Type).replace(/.*\//, ''),
        path: resolve(from, String(Target)),
      }));
  }

  /** Cuts a part's links, to other parts and to the web, but for those with these ids. */
  keepLinks(from: string, ids: readonly unknown[]): void {
    if (!this.parts.has(linksPath(from))) return;
    const list = this.edit(linksPath(from));
    list.children = elements(list).filter(({ attributes }) => ids.includes(attributes.Id));
    if (list.children.length === 0) this.drop(linksPath(from));
  }

  /** Cuts those of a part's links that pass a test. */
  cutLinks(from: string, test: (link: Link) => boolean): void {
    const cut = this.links(from).filter(test);
    if (cut.length === 0) return;
    const ids = elements(this.edit(linksPath(from))).map(({ attributes }) => attributes.Id);
    this.keepLinks(
      from,
      ids.filter((id) => !cut.some((link) => link.id === id)),
    );
  }

  /** Drops the parts that a link led to when the package was opened, and none does now. */
  sweep(): void {
    const linked = this.reachable();
    for (const path of this.linkedAtFirst) {
      if (!linked.has(path)) [path, linksPath(path)].forEach((part) => this.drop(part));
    }
  }

  /** The file, with the edits saved. */
  zip(compressor?: Compressor): Uint8Array {
    for (const [path, tree] of this.edited) this.write(path, printXml(tree));
    return zipParts(this.parts, compressor);
  }

  private reachable(): Set<string> {
    const found = new Set(['']);
    for (const part of found) for (const { path } of this.links(part)) found.add(path);
    return found;
  }

  private drop(path: string): void {
    this.parts.delete(path);
    this.edited.delete(path);
    const types = this.edit(TYPES);
    types.children = elements(types).filter(({ attributes }) => attributes.PartName !== `/${path}`);
  }
}
