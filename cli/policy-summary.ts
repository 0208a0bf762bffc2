import { longDate } from '../src/core/day';
import { counted, groupDigits } from '../src/core/text';
import type { PolicyResult, SiteResult } from '../src/policy';
import { compare, daysShown, figureOn, quantitiesOf } from '../src/policy/compare';
import type { Figure } from '../src/policy/compare';
import { ESTIMATE_NOTICE, LABELS } from '../src/policy/labels';
import { fitSentence, noCounterfactual, rangeText } from '../src/policy/sentences';
import { paragraph, textTable } from './text-table';

/** With more sites than this, each gets a line. */
const MOST_IN_FULL = 3;

const HOW_TO_GIVE = 'Give it with --policies.';

const withRange = (figure: Figure): string => `${groupDigits(figure.central)} (${rangeText(figure)})`;

function percent(ratio: number): string {
  const change = Math.round(100 * (ratio - 1));
  return Number.isFinite(change) ? `${change > 0 ? '+' : ''}${groupDigits(change)}%` : '-';
}

function forecastTable(site: SiteResult, horizon: number): string {
  const today = site.asOf - site.from;
  const days = daysShown(horizon);
  const rows = quantitiesOf(site.expected).flatMap((quantity) => {
    const band = site.expected.bands[quantity];
    if (!band) return [];
    return [
      [
        LABELS[quantity],
        groupDigits(band.central[today]),
        ...days.map((ahead) => withRange(figureOn(band, today + ahead))),
      ],
    ];
  });
  return textTable([
    ['Policies as given', longDate(site.asOf), ...days.map((ahead) => `In ${counted(ahead, 'day')}`)],
    ...rows,
  ]);
}

function siteBlocks(result: PolicyResult, site: SiteResult): string[] {
  const { model, horizon, policies } = result;
  const none = [noCounterfactual(result, site), ...(policies.length > 0 ? [] : [HOW_TO_GIVE])].join(' ');
  const counterfactuals = site.counterfactuals.map((other) => {
    const rows = compare(site, other).map((row) => [
      row.label,
      groupDigits(row.given),
      withRange(row),
      percent(row.given >= 1 ? row.central / row.given : NaN),
    ]);
    return `${paragraph(`${other.name}. ${other.description}`)}\n${textTable([['', 'As given', 'Estimate', 'Change'], ...rows])}`;
  });
  const effects = site.effects.map(({ name, multiplier }) => [name, percent(multiplier)]);
  return [
    `${paragraph(`${model.title}: ${site.site}`)}\n${paragraph(`${fitSentence(model, site)} ${site.bedMethod}`)}`,
    forecastTable(site, horizon),
    ...(counterfactuals.length > 0 ? counterfactuals : [paragraph(none)]),
    ...(effects.length > 0 ? [textTable([['Change of policy', 'Transmission'], ...effects])] : []),
  ];
}

function siteLines({ model, sites, horizon }: PolicyResult): string[] {
  const rows = sites.flatMap((site) => {
    const quantities = quantitiesOf(site.expected);
    const quantity = quantities.find((each) => site.reported[each]) ?? quantities[0];
    const band = site.expected.bands[quantity];
    if (!band) return [];
    const today = site.asOf - site.from;
    return [
      [
        site.site,
        LABELS[quantity],
        longDate(site.asOf),
        groupDigits(band.central[today]),
        withRange(figureOn(band, today + horizon)),
      ],
    ];
  });
  return [
    paragraph(`${model.title}: ${counted(sites.length, 'site')}, under the policies as given`),
    textTable([['Site', 'Measure', 'As of', 'On that day', `In ${counted(horizon, 'day')}`], ...rows], 3),
  ];
}

/** What `wardcast policy` prints. */
export function policySummary(result: PolicyResult): string[] {
  const inFull = result.sites.length <= MOST_IN_FULL;
  const estimates = inFull && result.sites.some((site) => site.counterfactuals.length > 0);
  const more = `--out with an .xlsx name writes ${inFull ? 'the' : "each site's counterfactuals,"} charts and parameters.`;
  return [
    ...(inFull ? result.sites.flatMap((site) => siteBlocks(result, site)) : siteLines(result)),
    paragraph(['Brackets hold an 80% range.', estimates && ESTIMATE_NOTICE, more].filter(Boolean).join(' ')),
  ];
}
