import { nextResults } from './results';
import { describeSubject, openWritten, refusal, visibleIn } from './subject';

const SHEETS = ['Summary', "St Mary's", 'Cost'];

const figuresIn = (workbook) => ({
  names: workbook.names.map(({ name, formula }) => name + formula),
  sheets: SHEETS.map((name) => workbook.sheet(name).snapshot()).map(({ visibility, cells }) => ({
    visibility,
    cells: cells
      .filter(([, { value, formula }]) => value !== '' || formula)
      .map(([key, { value, formula, numberFormat }]) => [key, formula ?? value, numberFormat]),
  })),
});

/** Makes a write fail in some way, and checks that it ends in one of the two ways allowed, and says which. */
async function expectFiguresOrNothing(fault, { excel, workbook, before }, whole) {
  const outcome = await excel.ask('writeWorkbook', nextResults(4));
  if (outcome.failed) {
    expect([fault, outcome]).toEqual([fault, refusal(/^Excel refused/)]);
    expect([fault, workbook.snapshot()]).toEqual([fault, before]);
    return 'nothing';
  }
  expect([fault, figuresIn(workbook)]).toEqual([fault, whole.figures]);
  // A chart is either whole or absent: none is half drawn, or shows cells that it should not.
  const charts = workbook.sheet('Summary').charts;
  if (!outcome.notes.join().includes('out of date'))
    for (const chart of charts)
      expect([fault, chart.series.map(({ values }) => values)]).toEqual([fault, whole.sources]);
  if (outcome.notes.length === 0) expect([fault, visibleIn(workbook)]).toEqual([fault, whole.visible]);
  for (const note of outcome.notes)
    expect(note).toMatch(/^The results are written, but Wardcast could not .*Excel refused/);
  return 'figures';
}

/** What an untroubled write does, and a function that tries the same write again with a fault. */
async function openTrials(recorded) {
  const opened = await openWritten({ recorded });
  const { excel, workbook } = opened;
  const restore = workbook.checkpoint();
  expect(await excel.ask('writeWorkbook', nextResults(4))).toEqual({ notes: [] });
  const whole = {
    members: [...excel.members],
    apis: excel.actions.map(({ api }) => api),
    figures: figuresIn(workbook),
    visible: visibleIn(workbook),
    sources: workbook.sheet('Summary').charts[0].series.map(({ values }) => values),
  };
  function attempt(fault, settings) {
    restore();
    Object.assign(excel, { actions: [] }, settings);
    return expectFiguresOrNothing(fault, opened, whole);
  }
  return { excel, whole, attempt };
}

describeSubject('whatever Excel refuses', () => {
  test('an Excel that lacks any one member gives the figures, or leaves the workbook as it was', async () => {
    const [tried, fatal] = [new Set<string>(), []];
    for (const recorded of [false, true]) {
      const { whole, attempt } = await openTrials(recorded);
      // Patching has its own ways of reading, changing and restoring cells.
      for (const member of whole.members.filter(
        (api) => !tried.has(api) || /^(Range|Named\w+|WorksheetCustom\w+)\./.test(api),
      )) {
        tried.add(member);
        if ((await attempt(member, { refusedMember: member })) === 'nothing') fatal.push(member);
      }
    }
    expect(tried.size).toBeGreaterThan(120);
    const cosmetic =
      /^(Chart(?!Collection|\.name)|Shape|PageLayout|RangeF|RangeBorder|DataVal|Cond)|Freeze|merge|set\w+Properties/;
    expect(fatal.filter((member) => cosmetic.test(member))).toEqual([]);
  });

  test('so does a single failure of any kind of change, at its first use or its last', async () => {
    const tried = new Set<string>();
    for (const recorded of [false, true]) {
      const { excel, whole, attempt } = await openTrials(recorded);
      const swapped = whole.apis.indexOf('Application.calculate');
      const changes = [...new Set<string>(whole.apis)].filter((api) => !/\.get/.test(api));
      // Before the swap a failure is undone. After it, the step is tidied and tried again.
      const steps = changes.flatMap((api) => {
        const first = whole.apis.indexOf(api);
        if (first < swapped) return [first, whole.apis.lastIndexOf(api, swapped)];
        return tried.has(api) || !/add$|merge|delete|Series|Rule|Valid/.test(api)
          ? []
          : whole.apis.lastIndexOf(api);
      });
      for (const step of new Set(steps)) {
        const failWhen = () => excel.actions.length === step + 1;
        await attempt(`${whole.apis[step]} at ${step}`, { failWhen });
      }
      changes.forEach((api) => tried.add(api));
      expect(steps.length).toBeGreaterThan(recorded ? 15 : 40);
    }
  });

  test('reading without any one member gives the same sheets, or says that Excel refused', async () => {
    const { excel, workbook } = await openWritten({ recorded: true });
    workbook.addTable('Mine', 'Sheet1', 'A1:B2');
    const before = workbook.snapshot();
    const whole = await excel.ask('readWorkbook');
    expect([...excel.members]).toEqual(
      expect.arrayContaining(['Table.getRange', 'Table.worksheet', 'Range.text']),
    );
    for (const member of [...excel.members]) {
      excel.refusedMember = member;
      const read = await excel.ask('readWorkbook');
      expect([member, read]).toEqual([member, read.failed ? refusal(/^Excel refused/) : whole]);
    }
    expect(workbook.snapshot()).toEqual(before);
  });

  test('one chart fails alone, is named, and is drawn by the next write', async () => {
    const { excel, workbook } = await openWritten();
    const update = nextResults();
    const [chart] = update.sheets[0].charts;
    const lines = { ...chart, series: chart.series.slice(0, 1) };
    update.sheets[0].charts = [{ ...lines, title: 'First' }, chart, { ...lines, title: 'Last' }];
    const titles = () => workbook.sheet('Summary').charts.map(({ title }) => title.text);
    excel.refusedMember = 'ChartFill.clear';
    expect((await excel.ask('writeWorkbook', update)).notes).toEqual([
      expect.stringContaining('could not draw the charts ("Census" on "Summary")'),
    ]);
    expect(titles()).toEqual(['First', 'Last']);
    excel.refusedMember = undefined;
    expect(await excel.ask('writeWorkbook', { ...update, owned: SHEETS })).toEqual({ notes: [] });
    expect(titles()).toEqual(['First', 'Last', 'Census']);
  });

  test('a read-only workbook is read, and a write to it says why not', async () => {
    const { excel, workbook, before } = await openWritten();
    workbook.readOnly = true;
    expect((await excel.ask('readWorkbook')).map(({ name }) => name)).toEqual([
      'Sheet1',
      'Summary',
      "St Mary's",
    ]);
    expect(await excel.ask('writeWorkbook', nextResults())).toEqual(refusal(/read-only/));
    expect(workbook.snapshot()).toEqual(before);
  });

  test('with another workbook in front, the user is told so', async () => {
    const { excel, workbook } = await openWritten();
    workbook.inBackground = true;
    expect(await excel.ask('showSheet', 'Summary')).toEqual(refusal(/Another workbook is in front/));
  });
});
