import type { Finding } from '../core/finding';
import { lastReported } from '../core/series';
import type { History } from '../core/site';
import { counted, groupDigits } from '../core/text';
import { PAPER_SETTINGS } from '../northshore';
import { anchor, isCumulative } from './anchor';
import { bedsFrom, patientFlow } from './beds';
import type { PatientFlow } from './beds';
import { LABELS } from './labels';
import { entriesOf, mapCourse, reportedCourse } from './reported';
import { quantilesByDay } from './spread';
import { targetsOf } from './targets';
import type { Course, Outcome, PolicyFit, PolicyModel, Simulation, SiteResult } from './types';

const BAND_LEVELS = [0.05, 0.95];
/** A fit that ends further than this from the latest figure, in share and in people, gets a warning. */
const [POOR_FIT_SHARE, POOR_FIT_PEOPLE] = [0.25, 10];

const { admissionShare, floorStay } = PAPER_SETTINGS;
const BY_FLOW = {
  nothing: "Beds come from the model's cases through the NorthShore patient flow, at this site's own rates.",
  stay: `This site reports no census, so its beds assume a stay of ${floorStay} days, as at NorthShore.`,
  rates: `This site reports no patients, so its beds are only an illustration: they assume that ${(100 * admissionShare).toFixed(1)}% of cases are admitted for ${floorStay} days, as at NorthShore. Add a census or admissions to use its own rates.`,
};
const NO_BEDS = 'This site reports no census, so the model gives no beds. Add one to get them.';

function withBeds(simulation: Simulation, flow: PatientFlow | undefined): Simulation {
  const add = (course: Course): Course =>
    flow && course.cases ? { ...course, ...bedsFrom(flow, course.cases) } : course;
  return { ...simulation, course: add(simulation.course), draws: simulation.draws.map(add) };
}

function anchored(simulation: Simulation, expected: Simulation, reported: Course): Simulation {
  return {
    ...simulation,
    course: anchor(simulation.course, expected.course, reported),
    draws: simulation.draws.map((draw, i) => anchor(draw, expected.draws[i] ?? expected.course, reported)),
  };
}

function bandsOf({ course, draws }: Simulation, today: number): Outcome['bands'] {
  return mapCourse(course, (central, quantity) => {
    const counting = isCumulative(quantity) ? 'total' : quantity === 'new_admissions' ? 'daily' : 'level';
    const days = quantilesByDay(
      { central, draws: draws.map((draw) => draw[quantity] ?? central), counting, today },
      BAND_LEVELS,
      0,
    );
    return {
      central,
      low: Float64Array.from(days, ([low]) => low),
      high: Float64Array.from(days, ([, high]) => high),
    };
  });
}

function fitFindings({ site, observed, convergence }: PolicyFit, fitted: Course): Finding[] {
  const findings: Finding[] = [];
  if (!convergence.converged) {
    const message = `The fit was still improving when it stopped after ${counted(convergence.iterations, 'iteration')}, so its parameters are rough. Check the fit against the figures, or fit fewer days.`;
    findings.push({ severity: 'warning', code: 'not-converged', message, site });
  }
  for (const [column, figures] of entriesOf(observed)) {
    const last = lastReported(figures);
    const value = fitted[column]?.[last] ?? NaN;
    if (!(Math.abs(value - figures[last]) > Math.max(POOR_FIT_SHARE * figures[last], POOR_FIT_PEOPLE)))
      continue;
    const message = `${LABELS[column]}: the fit ends at ${groupDigits(value)}, against ${groupDigits(figures[last])} reported. The forecast starts from the reported figure, but the model describes this site poorly.`;
    findings.push({ severity: 'warning', code: 'poor-fit', message, site, column });
  }
  return findings;
}

function checkFinite({ title }: PolicyModel, course: Course): void {
  for (const [quantity, series] of entriesOf(course)) {
    if (!series.every(Number.isFinite)) throw new Error(`${title} gave no number for "${LABELS[quantity]}".`);
  }
}

/** Runs a fit forward, with its counterfactuals, into beds and bands that start from the latest figures. */
export function siteResult(
  model: PolicyModel,
  fit: PolicyFit,
  history: History,
  horizon: number,
): SiteResult {
  const { site, variant, from, asOf, observed, parameters, effects, convergence } = fit;
  const today = asOf - from;
  // A model may have made a series its own way, as QSIR does active cases where few recoveries are reported.
  const reported = { ...reportedCourse(history, from), ...observed };
  const simulation = model.simulate(fit, horizon);
  const { cases } = simulation.course;
  const flow = !model.bedMethod && cases ? patientFlow(history, cases, from - history.start) : undefined;
  const raw = withBeds(simulation, flow);
  const expected = anchored(raw, raw, reported);
  checkFinite(model, expected.course);

  const hasBeds = expected.course.total_census !== undefined;
  const bedMethod = !hasBeds ? NO_BEDS : (model.bedMethod ?? BY_FLOW[flow?.assumed ?? 'nothing']);
  const bedFindings: Finding[] =
    hasBeds && !flow?.assumed ? [] : [{ severity: 'note', code: 'no-census', message: bedMethod, site }];
  const fitted = mapCourse(simulation.course, (series) => series.slice(0, today + 1));
  return {
    ...{ site, variant, from, asOf, observed, parameters, effects, convergence, fitted, reported, bedMethod },
    expected: {
      name: 'Policies as given',
      description:
        'The policies of the table, with those in force on the last day left in force until they end.',
      from,
      curves: expected.curves,
      bands: bandsOf(expected, today),
    },
    counterfactuals: model.counterfactuals(fit, horizon).map((other) => ({
      name: other.name,
      description: other.description,
      from: other.from,
      curves: other.curves,
      bands: bandsOf(anchored(withBeds(other, flow), raw, reported), today),
    })),
    targets: targetsOf(expected, reported, today),
    findings: [...history.findings, ...fit.findings, ...fitFindings(fit, fitted), ...bedFindings],
  };
}
