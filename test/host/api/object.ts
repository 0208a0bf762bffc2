import { check, refuse } from '../refusal';
import type { HostSheet } from '../sheet';

/**
 * An object of Excel's API. `type` is its class in the typings, and `members` holds the getters,
 * setters and methods that this host knows. Changes to one that has a `sheet` obey its protection.
 */
export class ApiObject {
  constructor(
    readonly type: string,
    readonly members,
    readonly sheet?: HostSheet,
  ) {}
}

/** An object whose `names` are stored in `state` as they are set. */
export function stored(type: string, state, names: string[], sheet: HostSheet, members = {}): ApiObject {
  for (const name of names) {
    Object.defineProperty(members, name, { get: () => state[name], set: (value) => (state[name] = value) });
  }
  return new ApiObject(type, members, sheet);
}

/** The usual members of a collection, whose items are found by name or id. */
export function collection<Item>(
  type: string,
  list: () => Item[],
  wrap: (item: Item) => ApiObject,
  members = {},
  sheet?: HostSheet,
): ApiObject {
  const find = (key: string) => {
    check(typeof key === 'string', `${type} needs a name or an id.`);
    return list().find((item) => item['id'] === key || item['name']?.toLowerCase() === key.toLowerCase());
  };
  const found = (item: Item | undefined, key) =>
    item ? wrap(item) : refuse('ItemNotFound', `${type} has no ${key}.`);
  const usual = {
    get items() {
      return list().map(wrap);
    },
    getItem: (key) => found(find(key), key),
    getItemOrNullObject: (key) => (find(key) ? wrap(find(key)) : null),
    getItemAt: (index) => found(list()[index], index),
  };
  return new ApiObject(type, Object.assign(usual, members), sheet);
}
