// The pane puts its questions above the figures that they bear on. A cell that holds one number has no such place.
import type { Finding } from '../../src/core/finding';
import { prefixed } from '../../src/core/remedy';
import type { Remedy } from '../../src/core/remedy';
import type { Resource } from '../../src/planning/types';
import { NoAnswer } from '../support/answer';
import type { ChosenSites } from './table';

/** Rows that are not filled in, or are dated ahead, are not among them: the last real report stands. */
const ABOUT_THE_LATEST = ['doubtful-figure', 'similar-site', 'zeros-or-blanks'];

function remediesFor({ question, remedies = [] }: Finding, { intake }: ChosenSites): readonly Remedy[] {
  const [first] = intake.questions.find(({ id }) => id === question)?.answers ?? [];
  if (!first) return remedies;
  return [
    {
      action: first.label.replace(/^./, (letter) => letter.toLowerCase()),
      option: 'answers',
      key: question,
      value: first.answer,
    },
    { action: 'leave it out', option: 'keepDoubtful', value: false },
  ];
}

/**
 * Asks, in place of an answer, while the latest figures that the answer rests on are in doubt. A slip that a
 * later report has shown up is left out without asking, and so is any once `keep_doubtful` is given.
 *
 * @param beds The resource whose capacity is read from the table, if any is.
 */
export function askAboutLatest(table: ChosenSites, beds?: Resource): void {
  const { intake, options, isTotal } = table;
  if (options.intake.keepDoubtful !== undefined) return;
  const sites = table.each();
  const open = intake.findings.find(({ severity, code, site, column = '', date = Infinity }) => {
    if (severity !== 'warning' || !ABOUT_THE_LATEST.includes(code)) return false;
    const own = sites.find((each) => each.site.name === site);
    if (!own) return false;
    if (column.endsWith('_capacity')) {
      const isRead = column === `${beds}_capacity` || (beds === 'floor' && column === 'total_capacity');
      return isRead && date > (own.plan().tableBeds[beds ?? 'floor']?.date ?? -Infinity);
    }
    return code !== 'doubtful-figure' || date >= own.prepared().asOf;
  });
  if (!open) return;
  const { message } = intake.questions.find(({ id }) => id === open.question) ?? open;
  throw new NoAnswer(
    prefixed(isTotal ? `${open.site}: ` : 'data: ', { message, remedies: remediesFor(open, table) }),
  );
}
