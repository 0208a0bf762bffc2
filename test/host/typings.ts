// Microsoft's typings say which requirement set each member needs, and what values it takes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, refuse } from './refusal';

export const ROOT = join(__dirname, '../..');

/** The version of ExcelApi that the manifest asks for. */
export const API_FLOOR = /Name="ExcelApi" MinVersion="([\d.]+)"/.exec(
  readFileSync(join(ROOT, 'manifest.xml'), 'utf8'),
)[1];

const minor = (version: string) => Number(version.split('.')[1]);

function readMembers() {
  const typings = readFileSync(join(ROOT, 'node_modules/@types/office-js/index.d.ts'), 'utf8');
  const excel = typings.slice(typings.indexOf('Begin Excel APIs'), typings.indexOf('End Excel APIs'));
  const members = new Map<string, { version: number; type: string }>();
  let [owner, version] = ['', Infinity];
  for (const line of excel.split('\n')) {
    owner = /^ {4}(?:class|interface|enum) (\w+)/.exec(line)?.[1] ?? owner;
    const set = /\[Api set: (\w+) (\d+\.\d+)?/.exec(line);
    if (set) version = set[1] === 'ExcelApi' ? minor(set[2] ?? '.Infinity') : Infinity;
    const member = /^ {8}(?:readonly )?(\w+)\??(?:\(|: (.*);)/.exec(line);
    const key = member && `${owner}.${member[1]}`;
    if (key && !members.has(key)) members.set(key, { version, type: member[2] ?? '' });
  }
  return members;
}

const MEMBERS = readMembers();

/** Refuses a member, such as "Range.getRangeEdge", that is newer than the manifest asks for. */
export function checkVersion(api: string): void {
  if (MEMBERS.get(api)?.version > minor(API_FLOOR)) {
    refuse('ApiNotFound', `${api} is newer than ExcelApi ${API_FLOOR}.`);
  }
}

/** Refuses a value that the typings do not allow a property. */
export function checkValue(api: string, value: unknown): void {
  const type = MEMBERS.get(api)?.type ?? refuse('HostUnknownApi', `The typings have no ${api}.`);
  const problem = `${api} cannot be ${JSON.stringify(value)}.`;
  if (['string', 'number', 'boolean'].includes(type)) check(typeof value === type, problem);
  if (type.includes('"')) check(type.includes(`"${value}"`), problem);
  if (/color$/i.test(api) && api !== 'Worksheet.tabColor') check(/^#[0-9A-F]{6}$/i.test(`${value}`), problem);
  const shape = /^Excel\.(\w+)$/.exec(type)?.[1];
  if (shape) checkShape(shape, value);
}

/** Refuses an object with a property that this interface of the typings lacks, or a wrong value. */
export function checkShape(shape: string, value): void {
  check(typeof value === 'object' && value !== null, `${shape} must be an object.`);
  for (const [name, inner] of Object.entries(value)) {
    checkVersion(`${shape}.${name}`);
    checkValue(`${shape}.${name}`, inner);
  }
}
