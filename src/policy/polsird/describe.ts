import type { Finding } from '../../core/finding';
import { changesOf, inForce } from '../policies';
import type { Parameter, PolicyEffect } from '../types';
import { DEAD, REMOVED, REPORTED, SUSCEPTIBLE, UNREPORTED } from './equations';
import type { Rates } from './equations';
import type { Figures } from './figures';
import { ofKind } from './multipliers';
import type { Effect } from './multipliers';
import { REOPENING_DAYS } from './plans';
import type { Estimate } from './train';

/** A change shows in the figures only if this many days of them follow it. */
const DAYS_TO_SHOW = 5;

/** Whether any site began or lifted a kind of policy on the days fitted. Otherwise its effect cannot be told from λ. */
export function wasSeen(name: string, sites: readonly Figures[]): boolean {
  return sites.some(({ policies, from, asOf }) =>
    changesOf(ofKind(policies, name)).some(({ day }) => day > from && day <= asOf - DAYS_TO_SHOW),
  );
}

/** The paper's r0, with the spread rates multiplied by these policies once they are fully adopted. */
export function reproductionNumber(rates: Rates, effects: readonly Effect[] = []): number {
  const unreported = effects.reduce((rate, effect) => rate * effect.unreported.floor, rates.unreportedSpread);
  const reported = effects.reduce((rate, effect) => rate * effect.reported.floor, rates.reportedSpread);
  return (unreported + (reported * rates.reporting) / rates.removal) / (rates.removal + rates.reporting);
}

const effectsAt = ({ policies }: Figures, { effects }: Estimate): Effect[] =>
  effects.filter(({ name }) => ofKind(policies, name).length > 0);

const effectsInForce = ({ policies, asOf }: Figures, { effects }: Estimate): Effect[] =>
  effects.filter(({ name }) => ofKind(policies, name).some((policy) => inForce(policy, asOf)));

function policyParameters({ name, unreported, reported }: Effect, fixed: boolean): Parameter[] {
  return [
    { name: `${name}: unreported spread left`, symbol: 'b', value: unreported.floor, unit: 'share', fixed },
    {
      name: `${name}: its speed on the unreported`,
      symbol: 'w',
      value: unreported.speed,
      unit: 'per day',
      fixed,
    },
    { name: `${name}: reported spread left`, symbol: 'b~', value: reported.floor, unit: 'share', fixed },
    {
      name: `${name}: its speed on the reported`,
      symbol: 'w~',
      value: reported.speed,
      unit: 'per day',
      fixed,
    },
  ];
}

export function parametersOf(figures: Figures, estimate: Estimate, seen: ReadonlySet<string>): Parameter[] {
  const { rates, initial, travel } = estimate;
  const first = (who: string, symbol: string, index: number): Parameter => ({
    name: `${who} on the first day`,
    symbol: `${symbol}(0)`,
    value: initial[index],
    unit: 'people',
  });
  const standing = reproductionNumber(rates, effectsInForce(figures, estimate));
  return [
    { name: 'Spread by an unreported case', symbol: 'λ', value: rates.unreportedSpread, unit: 'per day' },
    { name: 'Spread by a reported case', symbol: 'λ~', value: rates.reportedSpread, unit: 'per day' },
    { name: 'Cases that end', symbol: 'γ', value: rates.removal, unit: 'per day' },
    { name: 'Unreported cases that are found', symbol: 'β_I', value: rates.reporting, unit: 'per day' },
    {
      name: 'Reported cases that end in death',
      symbol: 'f',
      value: rates.fatality,
      unit: 'share',
      fixed: !figures.deaths,
    },
    { name: 'Reproduction number with no policy', symbol: 'r0', value: reproductionNumber(rates), unit: '' },
    { name: 'Reproduction number under the policies in force', symbol: 'r', value: standing, unit: '' },
    ...(travel
      ? [
          {
            name: 'Infections by an infectious visitor',
            symbol: 'σ',
            value: travel.perVisit,
            unit: 'per day',
          },
        ]
      : []),
    first('Susceptible', 'S', SUSCEPTIBLE),
    first('Unreported infectious', 'I', UNREPORTED),
    first('Reported infectious', 'I~', REPORTED),
    first('Removed', 'R', REMOVED),
    first('Dead', 'D', DEAD),
    ...effectsAt(figures, estimate).flatMap((effect) => policyParameters(effect, !seen.has(effect.name))),
  ];
}

/** What beginning, or else lifting, each policy that was seen to change would now do to the reproduction number. */
export function effectsOf(figures: Figures, estimate: Estimate, seen: ReadonlySet<string>): PolicyEffect[] {
  const standing = effectsInForce(figures, estimate);
  const now = reproductionNumber(estimate.rates, standing);
  return estimate.effects
    .filter(({ name }) => seen.has(name))
    .map((effect) => {
      const lifts = standing.includes(effect);
      const after = lifts ? standing.filter((other) => other !== effect) : [...standing, effect];
      const name = lifts ? `${effect.name} lifted` : effect.name;
      return { name, multiplier: reproductionNumber(estimate.rates, after) / now };
    });
}

export function findingsOf(
  figures: Figures,
  estimate: Estimate,
  seen: ReadonlySet<string>,
  unlisted: boolean,
): Finding[] {
  const findings: Finding[] = [];
  const add = (severity: Finding['severity'], code: string, message: string): void =>
    void findings.push({ severity, code, message, site: figures.site });

  const unseen = effectsAt(figures, estimate).filter(({ name }) => !seen.has(name));
  if (unseen.length > 0) {
    const names = unseen.map(({ name }) => `"${name}"`).join(', ');
    add(
      'warning',
      'assumed-effect',
      `No site began or lifted ${names} on the days fitted, so the figures cannot show the effect: each is assumed to cut spread by about 30%. Fit from before a change to estimate it.`,
    );
  }
  if (figures.policies.length === 0)
    add(
      'note',
      'no-policies',
      'No policy is given for this site, so its spread rates are constant and there is nothing to vary.',
    );
  if (effectsInForce(figures, estimate).length > 0) {
    const [first, last] = [REOPENING_DAYS[0][0], REOPENING_DAYS[2][1]];
    add(
      'note',
      'reopening-plans',
      `The three reopening plans lift policies ${first} to ${last} days ahead, and appear once the horizon reaches them.`,
    );
  }
  if (!figures.deaths) add('note', 'no-deaths', 'There is no deaths column, so the fit is to cases alone.');
  if (unlisted)
    add(
      'warning',
      'no-travel',
      'The travel table does not name this site, so it is taken to have no visitors.',
    );
  return findings;
}
