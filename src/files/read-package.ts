import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { checkLimit, LIMITS } from '../intake/limits';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** What to do on meeting each piece of an XML part. Element names come without their prefix. */
export interface XmlVisitor {
  readonly open?: (element: string, attributes: Attributes) => void;
  readonly text?: (text: string) => void;
  readonly close?: (element: string) => void;
}

/** A link from one part to another. `kind` is the last word of its type, such as "worksheet". */
export interface Relationship {
  readonly id?: string;
  readonly kind: string;
  readonly path: string;
}

/** The XML parts of a zipped Office file. */
export interface OfficePackage {
  /** Streams a part past the visitor, and throws if there is no such part. */
  readonly visit: (path: string, visitor: XmlVisitor) => void;
  /** The links from a part, or from the package itself for "". */
  readonly relationships: (path: string) => Relationship[];
}

const CHUNK_BYTES = 1 << 20;

/** Opens a zip file. Parts are unpacked one at a time, and only when they are visited. */
export function openPackage(bytes: Uint8Array): OfficePackage {
  const entries = new Map<string, { name: string; size: number }>();
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      entries.set(name.replaceAll('\\', '/').toLowerCase(), { name, size: originalSize });
      return false;
    },
  });
  let unpacked = 0;

  function visit(path: string, visitor: XmlVisitor): void {
    const entry = entries.get(path.toLowerCase());
    if (!entry) throw new Error(`${path} is missing`);
    checkLimit((unpacked += entry.size) / 1e6, LIMITS.unpackedMegabytes, 'megabytes when unpacked');
    parseXml(unzipSync(bytes, { filter: ({ name }) => name === entry.name })[entry.name], visitor);
  }

  function relationships(path: string): Relationship[] {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const listPath = `${folder}_rels/${path.slice(folder.length)}.rels`;
    const found: Relationship[] = [];
    if (!entries.has(listPath.toLowerCase())) return found;
    visit(listPath, {
      open: (_, { Id, Type, Target }) => {
        if (Type && Target)
          found.push({ id: Id, kind: Type.replace(/.*\//, ''), path: resolve(folder, Target) });
      },
    });
    return found;
  }

  return { visit, relationships };
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

function parseXml(part: Uint8Array, { open, text, close }: XmlVisitor): void {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new SaxesParser({ xmlns: false, position: false } as const);
  if (open) parser.on('opentag', (tag) => open(local(tag.name), tag.attributes));
  if (close) parser.on('closetag', (tag) => close(local(tag.name)));
  if (text) {
    parser.on('text', text);
    parser.on('cdata', text);
  }
  const decoder = new TextDecoder();
  for (let at = 0; at < part.length; at += CHUNK_BYTES) {
    parser.write(decoder.decode(part.subarray(at, at + CHUNK_BYTES), { stream: true }));
  }
  parser.close();
}
