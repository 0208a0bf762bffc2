export { insertTable } from './insert';
export { readWorkbook } from './read';
export type { Watch } from './run';
export { runSelfTest } from './self-test';
export type { SelfTest } from './self-test';
export { loadSetting, saveSetting } from './settings';
export { showSheet } from './tabs';
export { writeWorkbook } from './write';
