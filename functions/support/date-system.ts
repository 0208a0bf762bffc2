import { DAYS_FROM_1900_TO_1904 } from '../../src/core/day';

/** 1 January 2000 in the 1900 system. */
const MILLENNIUM = 36_526;
/** A user can change the system, so an answer serves one recalculation and not the whole session. */
const TRUSTED_MS = 10_000;

/** Whether the workbook's dates count from 1904. No released API says so, but DATE shows it. */
export async function readDate1904(context: Excel.RequestContext): Promise<boolean> {
  const millennium = context.workbook.functions.date(2000, 1, 1).load('value');
  await context.sync();
  return millennium.value === MILLENNIUM - DAYS_FROM_1900_TO_1904;
}

let known: Promise<boolean> | undefined;

/** `readDate1904` for worksheet functions, which share one request. */
export function usesDate1904(): Promise<boolean> {
  const forget = (): void => (known = undefined);
  if (!known) {
    known = Excel.run({ delayForCellEdit: true }, readDate1904);
    known.then(() => setTimeout(forget, TRUSTED_MS), forget);
  }
  return known;
}
