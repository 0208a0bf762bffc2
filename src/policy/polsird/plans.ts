import { longDate } from '../../core/day';
import type { Day } from '../../core/day';
import { inForce } from '../policies';
import type { Counterfactual, Policy } from '../types';

/** Another policy table to run a fit under. */
export interface Plan extends Pick<Counterfactual, 'name' | 'description' | 'from'> {
  readonly policies: readonly Policy[];
}

/** The paper's three plans: the days after the as-of day on which its stages 3 and 4 begin. */
export const REOPENING_DAYS = [
  [60, 120],
  [90, 120],
  [90, 150],
] as const;

const VENUE =
  /restaurant|dine|dining|\bbars?\b|\bpubs?\b|caf[eé]|gym|entertain|venue|cinema|theat|shop|retail/i;

/** What stage 3 lifts: closures of venues or, if no name says so, the later half of the policies. */
function liftedFirst(standing: readonly Policy[]): Policy[] {
  const venues = standing.filter(({ name }) => VENUE.test(name));
  return venues.length > 0 ? venues : standing.slice(Math.floor(standing.length / 2));
}

const namesOf = (policies: readonly Policy[]): string =>
  [...new Set(policies.map(({ name }) => name))].join(', ');

function reopeningPlans(policies: readonly Policy[], asOf: Day): Plan[] {
  const standing = policies.filter((policy) => inForce(policy, asOf));
  const ended = policies.filter((policy) => policy.start <= asOf && !standing.includes(policy));
  if (standing.length === 0) return [];
  const first = liftedFirst(standing);
  const lifted = (early: Day, late: Day): Policy[] => [
    ...ended,
    ...standing.map((policy) => ({ ...policy, end: first.includes(policy) ? early : late })),
  ];
  const now = {
    name: 'Lifting now',
    description: `Lifted on ${longDate(asOf + 1)}: ${namesOf(standing)}.`,
    from: asOf + 1,
    policies: lifted(asOf + 1, asOf + 1),
  };
  const staged = REOPENING_DAYS.map(([early, late], plan) => {
    const rest = first.length < standing.length ? ` The rest are lifted on ${longDate(asOf + late)}.` : '';
    return {
      name: `Reopening plan ${plan + 1}`,
      description: `Lifted on ${longDate(asOf + early)}: ${namesOf(first)}.${rest}`,
      from: asOf + early,
      policies: lifted(asOf + early, asOf + late),
    };
  });
  // With nothing left for stage 4, the third plan is the second.
  return [now, ...staged.slice(0, first.length < standing.length ? 3 : 2)];
}

/** The plans that begin within the days run. `policies` are the site's own, earliest first. */
export function plansOf(policies: readonly Policy[], from: Day, asOf: Day, horizon: number): Plan[] {
  const isLifted = (policy: Policy): boolean => (policy.end ?? -Infinity) > from;
  const begun = policies.filter(({ start }) => start > from);
  const noLifting = {
    name: 'No lifting',
    description: `Every policy stays in force, where the table lifts ${namesOf(policies.filter(isLifted))}.`,
    from: Math.min(...policies.filter(isLifted).map(({ end = Infinity }) => end)),
    policies: policies.map((policy) => (isLifted(policy) ? { ...policy, end: undefined } : policy)),
  };
  const nothingNew = {
    name: 'No new policies',
    description: `Without what began after ${longDate(from)}: ${namesOf(begun)}.`,
    from: begun[0]?.start ?? Infinity,
    policies: policies.filter((policy) => !begun.includes(policy)),
  };
  const firstChange = (plan: Plan): Day =>
    Math.min(
      plan.from,
      ...policies.flatMap(({ start, end = Infinity }) => [start, end]).filter((day) => day > asOf),
    );
  const reopenings = reopeningPlans(policies, asOf).filter((plan) => plan.from < asOf + horizon);
  return [
    ...[noLifting, nothingNew].filter((plan) => plan.from < asOf + horizon),
    // A reopening plan also replaces whatever the table has after the as-of day.
    ...reopenings.map((plan) => ({ ...plan, from: firstChange(plan) })),
  ];
}
