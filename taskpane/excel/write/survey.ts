import type { Grid } from '../../../src/core/grid';
import { sum } from '../../../src/numerics/statistics';
import { sameSheetName } from '../../../src/sheets/names';
import type { Area } from '../../../src/sheets/types';
import { isRefusal } from '../run';
import type { Watch } from '../run';
import { askArea } from '../tabs';
import { areasNotIn, coverings, enclosing } from './blocks';
import { extentOf } from './cells';
import { knowsMerges } from './merges';
import { contentsOf, patchBetween, readContents } from './patch';
import type { Contents } from './patch';
import { worksheetOf } from './plan';
import type { Plan, Target } from './plan';
import { isUndisturbed, parseRecord, RECORD, recordedExtent, usedCells } from './record';
import type { SheetRecord } from './record';
import { restyleOf } from './restyle';

/** A sheet to rewrite, with its record and what it held when the workbook was read. */
interface Seen {
  readonly target: Target;
  readonly record?: SheetRecord;
  readonly grid?: Grid;
}

/** The most cells that are read in order to compare them. */
const MOST_COMPARED = 1_000_000;
/** Up to this many empty cells are read with their neighbours, to save asking for those separately. */
const MOST_SPARE = 15_000;
/** A sheet's new looks go in one request, at about 250 bytes a cell. A draft takes its looks by the column. */
const MOST_RESTYLED = 8000;
/** Every patch goes in the swap's one request, which Excel on the web limits to 5 MB. */
const MOST_PATCH_BYTES = 3_500_000;

const sizeOf = (areas: readonly Area[]): number => sum(areas.map(({ rows, columns }) => rows * columns));

/** As many items as the budget allows, the cheapest first. */
function affordable<Item>(items: readonly Item[], costOf: (item: Item) => number, budget: number): Item[] {
  let spent = 0;
  return items.toSorted((a, b) => costOf(a) - costOf(b)).filter((item) => (spent += costOf(item)) <= budget);
}

function extentOfGrid({ rows, origin = { row: 0, column: 0 } }: Grid): Area {
  return { ...origin, rows: rows.length, columns: rows[0]?.length ?? 0 };
}

async function readRecords(
  context: Excel.RequestContext,
  targets: readonly Target[],
  basedOn: readonly Grid[],
): Promise<Seen[]> {
  const properties = targets.map(
    (target) =>
      target.existing &&
      worksheetOf(context, target).customProperties.getItemOrNullObject(RECORD).load('value'),
  );
  await context.sync();
  return targets.map((target, index) => {
    const recordText = properties[index]?.isNullObject === false ? properties[index].value : undefined;
    return {
      target: { ...target, found: { ...target.found, recordText } },
      record: parseRecord(recordText),
      grid: basedOn.find(({ name }) => sameSheetName(name, target.sheet.name)),
    };
  });
}

/** Finds how far each sheet is used, and its charts. Excel is asked only what the record and the reading do not say. */
async function lookAt(context: Excel.RequestContext, sheets: readonly Seen[]): Promise<Seen[]> {
  const answers = sheets.map(({ target, record, grid }) => {
    if (!target.existing) return () => target;
    const worksheet = worksheetOf(context, target);
    const used = record && grid ? () => extentOfGrid(grid) : askArea(worksheet.getUsedRange());
    const hasCharts = !record || record.charts.length > 0 || target.sheet.charts?.length;
    const charts = hasCharts ? worksheet.charts.load('items/name') : { items: [] };
    return () => {
      const covered = enclosing([
        used(),
        extentOf(target.sheet),
        ...(record ? [recordedExtent(record)] : []),
      ]);
      return { ...target, found: { ...target.found, covered, charts: charts.items.map(({ name }) => name) } };
    };
  });
  await context.sync();
  return sheets.map((seen, index) => ({ ...seen, target: answers[index]() }));
}

/** All of a sheet or, of a large one that is mostly empty, the blocks that hold anything or will. */
function areasToCompare({ sheet, found }: Target, record: SheetRecord, grid: Grid | undefined): Area[] {
  if (sizeOf([found.covered]) <= MOST_SPARE) return [found.covered];
  const used = usedCells(record, sheet);
  const { row: top, column: left } = grid?.origin ?? { row: 0, column: 0 };
  grid?.rows.forEach((cells, down) =>
    cells.forEach((value, across) => value !== null && ((used[top + down] ??= [])[left + across] = true)),
  );
  const [smallest] = coverings(used, Infinity, MOST_SPARE).sort((a, b) => sizeOf(a) - sizeOf(b));
  return sizeOf(smallest) < sizeOf([found.covered]) / 2 ? smallest : [found.covered];
}

/** The cells of the sheets that have a record. If Excel will not give them, every sheet is written afresh. */
async function readRecorded(
  context: Excel.RequestContext,
  sheets: readonly Seen[],
  watch: Watch,
): Promise<Map<Target, Contents[]>> {
  const recorded = sheets.flatMap(({ target, record, grid }) =>
    target.existing && record
      ? [{ target, sheet: target.existing, grid, areas: areasToCompare(target, record, grid) }]
      : [],
  );
  const chosen = affordable(recorded, ({ areas }) => sizeOf(areas), MOST_COMPARED);
  try {
    const blocks = chosen.flatMap(({ sheet, grid, areas }) => areas.map((area) => ({ sheet, grid, area })));
    const contents = await readContents(context, blocks, watch);
    return new Map(chosen.map(({ target, areas }) => [target, contents.splice(0, areas.length)]));
  } catch (error) {
    if (isRefusal(error)) return new Map();
    throw error;
  }
}

/** A value written under a merge would be lost, so a sheet whose merges are not known is not patched. */
function compare(
  { target, record }: Seen,
  present: readonly Contents[] | undefined,
  date1904: boolean,
): Target {
  if (!record || !present?.every((block) => isUndisturbed(record.cells, block))) return target;
  const { sheet, found } = target;
  const known = { ...target, found: { ...found, record } };
  const restyle = restyleOf(record, sheet);
  if (!knowsMerges(record) || restyle.cells > MOST_RESTYLED) return known;
  const standing = areasNotIn(record.merges, areasNotIn(record.merges, sheet.merges ?? []));
  const wanted = present.map((block) => contentsOf(sheet, standing, block, date1904));
  return { ...known, patch: { ...patchBetween(present, wanted), restyle } };
}

/**
 * Looks at the sheets to be rewritten, and gives a patch to each that can be brought up to date in place.
 *
 * @param basedOn The sheets as they were read for this update, if they were.
 */
export async function survey(
  context: Excel.RequestContext,
  plan: Plan,
  basedOn: readonly Grid[],
  watch: Watch,
): Promise<Plan> {
  const sheets = await lookAt(context, await readRecords(context, plan.targets, basedOn));
  const contents = await readRecorded(context, sheets, watch);
  const compared = sheets.map((seen) => compare(seen, contents.get(seen.target), plan.date1904));
  const patches = compared.flatMap(({ patch }) => patch ?? []);
  const sent = affordable(patches, ({ bytes }) => bytes, MOST_PATCH_BYTES);
  const targets = compared.map((target) => ({
    ...target,
    patch: sent.find((patch) => patch === target.patch),
  }));
  return { ...plan, targets };
}
