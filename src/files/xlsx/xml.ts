import { SaxesParser } from 'saxes';

export type Attributes = Record<string, string | number | undefined>;

/** An element of a part that is edited. A string child is finished XML. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: Attributes;
  children: (XmlNode | string)[];
}

export const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** Characters that XML cannot hold, and the carriage return, which it would turn into a line feed. */
const UNWRITABLE = /[^\t\n\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function escape(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => ENTITIES[sign]).replace(UNWRITABLE, ' ');
}

/** A cell's text, in which Excel reads "_x000D_" as a character. Nothing in it is lost. */
export function escapeCellText(text: string): string {
  const coded = (letter: string): string =>
    `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return escape(text.replace(/_(?=x[\dA-Fa-f]{4}_)/g, coded).replace(UNWRITABLE, coded));
}

/** An element as text. An undefined attribute is left out, and so is a child that is not a string. */
export function tag(
  name: string,
  attributes: Attributes = {},
  ...children: (string | false | undefined)[]
): string {
  const listed = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escape(String(value)).replaceAll('\n', '&#10;')}"`);
  const inside = children.filter(Boolean).join('');
  return `<${name}${listed.join('')}${inside ? `>${inside}</${name}>` : '/>'}`;
}

export function parseXml(text: string): XmlNode {
  const open: XmlNode[] = [{ name: '', attributes: {}, children: [] }];
  const parser = new SaxesParser();
  const append = (child: XmlNode | string): void => void open[open.length - 1].children.push(child);
  parser.on('opentag', ({ name, attributes }) => {
    const node = { name, attributes: { ...attributes }, children: [] };
    append(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', (content) => append(escape(content)));
  parser.on('cdata', (content) => append(escape(content)));
  parser.write(text).close();
  return elements(open[0])[0];
}

export function printXml(node: XmlNode | string): string {
  return typeof node === 'string'
    ? node
    : tag(node.name, node.attributes, node.children.map(printXml).join(''));
}

const localName = (node: XmlNode): string => node.name.slice(node.name.indexOf(':') + 1);

/** A node's child elements, or those with this name under any prefix. */
export function elements(node: XmlNode | undefined, name?: string): XmlNode[] {
  const all = node?.children.filter((child) => typeof child !== 'string') ?? [];
  return name ? all.filter((child) => localName(child) === name) : all;
}

/** The elements with this name, at any depth. */
export function descendants(node: XmlNode, name: string): XmlNode[] {
  return elements(node).flatMap((child) => (localName(child) === name ? [child] : descendants(child, name)));
}

/** The id of the link that an element makes (`r:id`, under any prefix). */
export function linkId({ attributes }: XmlNode): unknown {
  return Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
}

/** The child with this name. If there is none, it is made before the first of those that must follow it. */
export function ensureChild(parent: XmlNode, name: string, followers: readonly string[]): XmlNode {
  const [found] = elements(parent, name);
  if (found) return found;
  const made = { name, attributes: {}, children: [] };
  const next = elements(parent).find((child) => followers.includes(localName(child)));
  parent.children.splice(next ? parent.children.indexOf(next) : parent.children.length, 0, made);
  return made;
}
