import { InputError } from '../../src/core/errors';

/** A value saved in the workbook, or undefined. It may come from any version of Wardcast: check it. */
export function loadSetting(key: string): unknown {
  return Office.context.document.settings.get(key) ?? undefined;
}

/** Puts a JSON value in the workbook, where it is kept when the user saves. Undefined removes it. */
export function saveSetting(key: string, value: unknown): Promise<void> {
  const { settings } = Office.context.document;
  if (value === undefined) settings.remove(key);
  else settings.set(key, value);
  return new Promise((resolve, reject) => {
    settings.saveAsync(({ status, error }) => {
      if (status === Office.AsyncResultStatus.Succeeded) resolve();
      else reject(new InputError(`The settings could not be kept in the workbook. ${error.message}`));
    });
  });
}
