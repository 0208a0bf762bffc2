import { longDate } from '../../core/day';
import type { Finding } from '../../core/finding';
import { LABELS } from '../labels';
import { entriesOf } from '../reported';
import type { Parameter, FittedEffect } from '../types';
import { COMPARTMENTS, D, FLOWS } from './equations';
import { FEWEST_REGIME_DEATHS } from './figures';
import { ratesAt } from './problem';
import { growthAround } from './short-fit';
import type { PecaiqrFit } from './simulate';
import { DAYS_TO_DEATH, statesOf, TAIL_DAYS } from './train';

type Fitted = Omit<PecaiqrFit, 'parameters' | 'effects' | 'findings'>;

/** Below this R², deaths are a poor guide to a hospital series. */
const WEAK_REGRESSION = 0.5;

export function parametersOf(fit: Fitted): Parameter[] {
  const { regimes } = fit.central;
  const [start] = statesOf({ regimes, dead: fit.dead }, fit.asOf - fit.from);
  const rates = regimes.flatMap(({ day, point }) => {
    const values = ratesAt(point);
    const when = regimes.length > 1 ? `, from ${longDate(fit.from + day)}` : '';
    return FLOWS.map(({ name, symbol }, k) => ({
      name: name + when,
      symbol,
      value: values[k],
      unit: 'per day',
    }));
  });
  const people = COMPARTMENTS.map((name, k) => ({
    name: `First day: ${name}`,
    symbol: `${name[0].toUpperCase()}(0)`,
    value: fit.population * start[k],
    unit: 'people',
    fixed: name === 'dead',
  }));
  const regressions = entriesOf(fit.resources).flatMap(([quantity, { intercept, slope, lag, explained }]) => [
    { name: `${LABELS[quantity]} with no deaths`, symbol: 'a', value: intercept, unit: 'people' },
    { name: `${LABELS[quantity]} for each daily death`, symbol: 'b', value: slope, unit: 'people' },
    { name: `${LABELS[quantity]}: lead over deaths`, symbol: 'lag', value: lag, unit: 'days' },
    { name: `${LABELS[quantity]}: variance explained`, symbol: 'R²', value: explained, unit: 'share' },
  ]);
  return [...rates, ...people, ...regressions];
}

/**
 * Deaths cannot tell the rates apart, so an effect is read from what they do show: how much faster
 * the fitted deaths grow after a change of policy than before it.
 */
export function effectsOf({ site, from, asOf, central, changes, dead }: Fitted): FittedEffect[] {
  const deaths = Float64Array.from(
    statesOf({ regimes: central.regimes, dead }, asOf - from),
    (state) => state[D],
  );
  return changes.flatMap(({ name, day, comparable }) =>
    comparable ? [{ name, growth: growthAround(deaths, day - from), seen: [{ site, day }] }] : [],
  );
}

function settingsSentence({ settings }: Fitted, heldOutLoss: number | undefined): string {
  const days = settings.tail ? `mostly the last ${TAIL_DAYS} days` : 'all days';
  const regimes = settings.changes.length > 0 ? ', one policy regime at a time' : '';
  const bands = settings.interval === 'covariance' ? 'the parameter covariance' : 'slope ratios';
  const why =
    heldOutLoss === undefined
      ? ''
      : ` Of the settings tried, these best forecast the last two weeks from the days before (pinball loss ${Number(heldOutLoss.toPrecision(2))}).`;
  return `Fitted to ${days} of deaths${settings.active ? ' and active cases' : ''}${regimes}, with ranges from ${bands}.${why}`;
}

const WHY_UNUSED = {
  untimely: `No policy could be weighed: one must begin or end during the days fitted, and have ${DAYS_TO_DEATH} days to show in the deaths, with a week of figures after that and ${FEWEST_REGIME_DEATHS} deaths on each side.`,
  failed:
    'No policy could be weighed: one set of rates for each policy fitted the deaths far worse than one for all days, which was used.',
};

export function findingsOf(
  fit: Fitted,
  heldOutLoss: number | undefined,
  unusedPolicies?: keyof typeof WHY_UNUSED,
): Finding[] {
  const { site } = fit;
  const findings: Finding[] = [
    { severity: 'note', code: 'settings', message: settingsSentence(fit, heldOutLoss), site },
  ];
  if (unusedPolicies) {
    const message = WHY_UNUSED[unusedPolicies];
    findings.push({ severity: 'warning', code: 'no-regime', about: 'policy-chart', message, site });
  }
  for (const { name, day } of fit.changes.filter(({ comparable }) => !comparable)) {
    const message = `"${name}" has no counterfactual or effect: the rates fitted before ${longDate(day)} would have turned the trend in deaths round by themselves, and nothing in the figures shows that. Try another model.`;
    findings.push({ severity: 'warning', code: 'no-comparison', about: 'policy-chart', message, site });
  }
  if (fit.changes.some(({ comparable }) => comparable)) {
    const message =
      'PECAIQR sees a policy only through deaths, which many sets of rates fit equally well. Any counterfactual of it is rough: check it against another model.';
    findings.push({ severity: 'warning', code: 'rough-counterfactual', message, site });
  }
  const weak = entriesOf(fit.resources).filter(([, { explained }]) => explained < WEAK_REGRESSION);
  if (weak.length > 0) {
    const series = weak.map(
      ([quantity, { explained }]) => `${LABELS[quantity]} (R² ${explained.toFixed(2)})`,
    );
    const message = `These follow deaths only loosely here, so this model says little about them: ${series.join(', ')}.`;
    findings.push({ severity: 'warning', code: 'weak-regression', about: 'policy-chart', message, site });
  }
  return findings;
}
