// Which charts a write keeps, which it draws again, and the steps that dress them.
import type { Chart } from '../../../src/sheets/types';
import * as charts from './charts';
import type { Plan, Target } from './plan';
import { hashOf } from './record';
import type { Progress, Step } from './steps';

/** One chart of a description, and its place in its sheet's record. */
interface Slot {
  readonly progress: Progress;
  readonly chart: Chart;
  readonly index: number;
}

/** A change to a chart that is there, and the parts of the description that it depends on. */
interface Dressing {
  readonly what: string;
  readonly key: string;
  readonly specOf: (chart: Chart, target: Target) => unknown;
  readonly apply: (native: Excel.Chart, chart: Chart, worksheet: Excel.Worksheet, name: string) => unknown;
}

const keyOf = ({ index }: Pick<Slot, 'index'>, part: string): string => `chart ${index} ${part}`;
const nameOf = ({ progress, index }: Slot): string | null => progress.charts[index] ?? null;
const sourcesOf = ({ categories, series }: Chart): unknown => [
  categories,
  series.map(({ values }) => values),
];
/** What cannot be changed without drawing the chart again. */
const shapeOf = ({ series, dates }: Chart): unknown => [
  dates,
  series.map((one) => ({ ...one, values: null })),
];

/** A chart's cells, and the sizes of the rows and columns up to its far corner. */
function placeOf({ area }: Chart, { sheet: { columnWidths, rowHeights = {} } }: Target): unknown {
  const heights = Object.entries(rowHeights).filter(([row]) => Number(row) < area.row + area.rows);
  return [area, columnWidths.slice(0, area.column + area.columns), heights];
}

export const DRESSINGS: readonly Dressing[] = [
  { what: 'place the charts', key: 'place', specOf: placeOf, apply: charts.placeChart },
  { what: 'title the charts', key: 'title', specOf: ({ title }) => title, apply: charts.setTitle },
  { what: 'show missing days as gaps', key: 'gaps', specOf: () => null, apply: charts.showGaps },
  {
    what: "set the charts' scales",
    key: 'scale',
    specOf: ({ valueMin, valueTitle }) => [valueMin, valueTitle],
    apply: charts.setScale,
  },
  {
    what: "set the charts' axes",
    key: 'axes',
    specOf: ({ valueFormat }) => valueFormat,
    apply: charts.setAxes,
  },
  { what: "set the charts' markers", key: 'markers', specOf: () => null, apply: charts.setMarkers },
  {
    what: "style the charts' lines and lettering",
    key: 'style',
    specOf: () => null,
    apply: charts.styleChart,
  },
  { what: "tidy the charts' legends", key: 'legend', specOf: () => null, apply: charts.setLegend },
  {
    what: 'describe the charts for screen readers',
    key: 'description',
    specOf: ({ description }) => description,
    apply: (_, { description }, { shapes }, name) => (shapes.getItem(name).altTextDescription = description),
  },
];

function slotsOf(sheets: readonly Progress[]): Slot[] {
  return sheets.flatMap((progress) =>
    (progress.target.sheet.charts ?? []).map((chart, index) => ({ progress, chart, index })),
  );
}

function stepOn(slot: Slot, part: string, spec: unknown, apply: Step['apply']): Step {
  const { progress, chart } = slot;
  const place = `"${chart.title}" on "${progress.target.sheet.name}"`;
  return { progress, key: keyOf(slot, part), spec, place, size: 2 + 2 * chart.series.length, apply };
}

function forget({ done, charts: names }: Progress, index: number): void {
  names[index] = null;
  for (const key of done.keys()) if (key.startsWith(keyOf({ index }, ''))) done.delete(key);
}

/**
 * Forgets each chart that cannot be kept: one that is gone, has other series now, or draws on a sheet
 * whose cells may have been moved, since Excel moves a chart's sources with them.
 */
export function forgetUnfitCharts(sheets: readonly Progress[]): void {
  const moved = sheets.filter(({ target }) => !target.found.record).map(({ target }) => target.sheet.name);
  for (const progress of sheets) {
    const { sheet, found } = progress.target;
    const described = sheet.charts ?? [];
    progress.charts.forEach((name, index) => {
      const chart = described.at(index);
      const fit =
        chart &&
        found.charts.some((other) => other === name) &&
        progress.done.get(keyOf({ index }, 'shape')) === hashOf(shapeOf(chart)) &&
        [chart.categories, ...chart.series.map(({ values }) => values)].every(
          (cells) => !moved.includes(cells.sheet),
        );
      if (!fit) forget(progress, index);
    });
    progress.charts.splice(described.length);
  }
}

/** Points the kept charts at their new cells. One that refuses is forgotten, and so drawn again. */
export function repointing(sheets: readonly Progress[]): Step[] {
  return slotsOf(sheets).flatMap((slot) => {
    const name = nameOf(slot);
    if (!name) return [];
    return stepOn(slot, 'sources', sourcesOf(slot.chart), (worksheet) =>
      charts.repointChart(worksheet.charts.getItem(name), slot.chart),
    );
  });
}

/** Forgets the charts that were not drawn, or not pointed at their cells. */
export function forgetFailedCharts(sheets: readonly Progress[]): void {
  for (const slot of slotsOf(sheets)) {
    const { progress, index } = slot;
    if (!(progress.done.has(keyOf(slot, 'shape')) && progress.done.has(keyOf(slot, 'sources'))))
      forget(progress, index);
  }
}

async function removeCharts(worksheet: Excel.Worksheet, goes: (name: string) => boolean): Promise<void> {
  const natives = worksheet.charts.load('items/name');
  await worksheet.context.sync();
  for (const native of natives.items) if (goes(native.name)) native.delete();
}

export function removing(sheets: readonly Progress[]): Step[] {
  return sheets.flatMap((progress) => {
    const goes = (name: string): boolean =>
      name.startsWith(charts.CHART_NAME) && !progress.charts.includes(name);
    const apply = (worksheet: Excel.Worksheet): Promise<void> => removeCharts(worksheet, goes);
    return progress.target.found.charts.some(goes) ? [{ progress, apply }] : [];
  });
}

/** Deletes what a failed drawing left, which Excel may not have given its name yet. */
function removeUnfinished(
  worksheet: Excel.Worksheet,
  { target, charts: names, done }: Progress,
): Promise<void> {
  const finished = names.filter((_, index) => done.has(keyOf({ index }, 'shape')));
  return removeCharts(worksheet, (name) => !target.found.charts.includes(name) && !finished.includes(name));
}

/** Gives a name to each chart that is not there, and returns the steps that draw them. */
export function drawing(sheets: readonly Progress[], { seed }: Plan): Step[] {
  return slotsOf(sheets).flatMap((slot) => {
    const { progress, chart, index } = slot;
    if (nameOf(slot)) return [];
    const name = charts.freeChartName([...progress.target.found.charts, ...progress.charts]);
    progress.charts[index] = name;
    progress.done.set(keyOf(slot, 'sources'), hashOf(sourcesOf(chart)));
    const step = stepOn(slot, 'shape', shapeOf(chart), (worksheet) =>
      charts.addChart(worksheet, chart, name, seed),
    );
    const tidy = (worksheet: Excel.Worksheet): Promise<void> => removeUnfinished(worksheet, progress);
    return { ...step, size: 5 + 8 * chart.series.length, tidy };
  });
}

export function dressing(sheets: readonly Progress[], { key, specOf, apply }: Dressing): Step[] {
  return slotsOf(sheets).flatMap((slot) => {
    const [{ chart, progress }, name] = [slot, nameOf(slot)];
    if (!name) return [];
    return stepOn(slot, key, specOf(chart, progress.target), (worksheet) =>
      apply(worksheet.charts.getItem(name), chart, worksheet, name),
    );
  });
}

/** Every step on the charts that are kept, whether done or not. */
export function keptChartSteps(sheets: readonly Progress[]): Step[] {
  return [...repointing(sheets), ...DRESSINGS.flatMap((one) => dressing(sheets, one))];
}

export function lacksCharts(progress: Progress): boolean {
  return slotsOf([progress]).some((slot) => !nameOf(slot));
}
