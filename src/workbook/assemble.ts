import manifest from '../../package.json';
import { longDate } from '../core/day';
import type { Day } from '../core/day';
import type { Finding, SiteFailure } from '../core/finding';
import { counted, groupDigits } from '../core/text';
import { tabsAmong } from '../sheets/catalogue';
import type { Sheet, WorkbookUpdate } from '../sheets/kit';
import { chooseTabs, claimSheets } from '../sheets/ownership';
import { ABOUT, aboutSheet } from '../sheets/record/about';
import type { Fact } from '../sheets/record/about';
import { CHECKS, checksSheet } from '../sheets/record/checks';
import { DATA } from '../sheets/record/data';
import { NOTES, notesSheet } from '../sheets/record/notes';
import { retiredSheet } from '../sheets/record/notice';
import { describeData } from './data/describe-data';
import { lastDayOf } from './data/span';
import { NoteKeeper } from './notes/note-keeper';
import { workbookSheets } from './own';
import { readRecord, RECORD, recordSheet } from './record';
import type { RefreshRecord } from './record';
import { FORMAT_VERSION, savedRows } from './saved';
import { keepTypedFormulas } from './typed-formulas';
import type { OpenWorkbook } from './types';

/** What every kind of workbook is built on. */
export type Base = Pick<
  OpenWorkbook,
  'grids' | 'former' | 'saved' | 'settings' | 'source' | 'intake' | 'data' | 'entries' | 'renames'
>;

export interface Contents {
  /** The command that makes this kind. */
  readonly kind: 'forecast' | 'fit' | 'inspect' | 'backtest';
  /** The as-of day, if the user chose one. */
  readonly asOf?: Day;
  readonly facts: readonly Fact[];
  readonly findings: readonly Finding[];
  /** Besides the intake's. */
  readonly failures: readonly SiteFailure[];
  /** The sheets that go before Data, Data checks and About, and those that go after. */
  readonly before: readonly Sheet[];
  readonly after: readonly Sheet[];
  /** What the next refresh is to know of this one. */
  readonly record?: RefreshRecord;
}

function origins({ source, intake, data }: Base, dataTab: string): Fact[] {
  const home =
    source.sheets.length > 1
      ? `${groupDigits(source.sheets.length)} of your sheets`
      : `The sheet "${source.sheets[0] ?? dataTab}"`;
  const first: Fact[] =
    data && source.sheets.length === 0 ? [['First read from', intake.sheets.slice(0, 10).join(', ')]] : [];
  const nested: Fact[] = intake.nested
    ? [['Census columns', 'Read as nested totals, and split into counts that do not overlap']]
    : [];
  return [...first, ['Refresh reads', home], ...nested];
}

const namesOf = (sheets: readonly Sheet[]): string[] => sheets.map(({ name }) => name);

/** Adds the sheets that every workbook has, retires those no longer made, and fits all among the user's. */
export function assemble(base: Base, contents: Contents): WorkbookUpdate {
  const { grids, saved, settings, intake } = base;
  const own = workbookSheets(grids);
  const former = base.former ? workbookSheets(base.former) : own;
  const data = describeData(base, contents.asOf);
  const notes = new NoteKeeper(former, readRecord(former.get(RECORD.toLowerCase())));
  const typed = keepTypedFormulas(contents.before.map(notes.keep), own, base.renames);
  const checks = notes.keep(
    checksSheet(
      [...typed.warnings, ...data.findings, ...contents.findings],
      [...intake.failures, ...contents.failures],
    ),
  );
  const after = contents.after.map(notes.keep);

  const made = new Set(
    [...namesOf(contents.before), DATA, CHECKS, ABOUT, ...namesOf(after), RECORD, NOTES].map((role) =>
      role.toLowerCase(),
    ),
  );
  const retired = (saved?.sheets ?? [])
    .filter((role) => !made.has(role.toLowerCase()))
    .flatMap((role) => {
      notes.rescue(role);
      const old = own.get(role.toLowerCase());
      return old ? [retiredSheet(role, old)] : [];
    });

  // About's rows move as sheets come and go, and it has to list the Notes sheet, so its notes go there.
  notes.rescue(ABOUT);
  const earlierNotes = former.get(NOTES.toLowerCase());
  const homeless = [...notes.moved, ...notes.replaced];
  const writesNotes = homeless.length > 0 || (earlierNotes && base.former);
  const noted = writesNotes ? [notesSheet(homeless, longDate(lastDayOf(intake.sites)), earlierNotes)] : [];
  const roles = [
    ...namesOf(contents.before),
    DATA,
    CHECKS,
    ...(writesNotes || earlierNotes ? [NOTES] : []),
    ABOUT,
    ...namesOf(after),
    RECORD,
  ];
  const tabs = chooseTabs(roles, grids, own);
  const hasTab = tabsAmong(roles, settings.chosenSheets);
  const startsHidden = (role: string): boolean => role !== NOTES && !hasTab(role);
  // A tab that the user has unhidden stays on view, until they next choose the sheets.
  const isChosenAnew = String(settings.chosenSheets) !== String(saved?.settings.chosenSheets);
  const hiding = isChosenAnew ? { hidden: true } : { startsHidden: true };
  const about = aboutSheet({
    facts: [
      ['Made with', `Wardcast ${manifest.version} (${contents.kind})`],
      ...contents.facts,
      ...origins(base, tabs[roles.indexOf(DATA)]),
    ],
    sheets: roles.map((role, index) => ({ role, tab: tabs[index], hidden: startsHidden(role) })),
    columns: intake.columns,
    record: savedRows({
      format: FORMAT_VERSION,
      settings: { ...settings, intake: data.options },
      source: data.source,
      sheets: roles,
    }),
  });
  notes.remember(about);

  const record = recordSheet(new Map([...(contents.record ?? []), ...notes.record]));
  const update = claimSheets(
    [
      ...typed.sheets,
      ...(data.sheet ? [data.sheet] : []),
      checks,
      ...noted,
      about,
      ...after,
      record,
      ...retired,
    ].map((sheet) => (startsHidden(sheet.name) ? { ...sheet, ...hiding } : sheet)),
    grids,
    own,
  );
  const moved =
    notes.moved.length > 0
      ? [
          `${counted(notes.moved.length, 'note')} of yours had no row to stay beside: see "${tabs[roles.indexOf(NOTES)]}".`,
        ]
      : [];
  const replaced =
    notes.replaced.length > 0
      ? [
          `Refresh replaced ${counted(notes.replaced.length, 'text')} that you had typed among the results: see "${tabs[roles.indexOf(NOTES)]}".`,
        ]
      : [];
  const warnings = [...typed.warnings, ...data.findings].map(({ message }) => message);
  return { ...update, entries: base.entries, warnings: [...warnings, ...moved, ...replaced] };
}
