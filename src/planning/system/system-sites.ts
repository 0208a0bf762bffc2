import { longDate } from '../../core/day';
import type { Finding } from '../../core/finding';
import { sumRowAmong } from '../../core/sum-row';
import { listedUpTo } from '../../core/text';
import { ALL_SITES, HISTORY_DAYS, resourcesIn } from '../types';
import type { SitePlan } from '../types';

/** A site whose figures are older than this is left out of the system's total, and ranked last. */
export const MOST_DAYS_BEHIND = 14;
const MOST_NAMED = 5;

function named(plans: readonly SitePlan[]): string {
  return listedUpTo(
    MOST_NAMED,
    plans.map(({ site }) => site),
    'other',
  );
}

export function patientsOn({ demand }: SitePlan, daysBack: number): number {
  const day = HISTORY_DAYS - 1 - daysBack;
  return (demand.floor?.history[day] ?? 0) + (demand.icu?.history[day] ?? 0);
}

function warning(code: string, message: string): Finding {
  return { severity: 'warning', code, message, site: ALL_SITES };
}

/** The sites that make up the system's total, in name order, and why any other does not. */
export function systemSitesOf(plans: readonly SitePlan[]): { members: SitePlan[]; findings: Finding[] } {
  const withPatients = plans.filter((plan) => resourcesIn(plan.demand).length > 0);
  const candidates = withPatients.length > 0 ? withPatients : plans;
  const asOf = candidates.reduce((latest, plan) => Math.max(latest, plan.asOf), -Infinity);
  const isCurrent = (plan: SitePlan): boolean => asOf - plan.asOf <= Math.min(MOST_DAYS_BEHIND, plan.horizon);
  const current = candidates.filter(isCurrent);
  const stale = candidates.filter((plan) => !isCurrent(plan));
  const total =
    current.find((plan) => plan.site === ALL_SITES && current.length > 1) ?? sumRowAmong(current, patientsOn);

  const findings: Finding[] = [];
  if (stale.length > 0) {
    const message = `The total leaves out ${named(stale)}, with no figures close to ${longDate(asOf)}.`;
    findings.push({ ...warning('left-out-of-total', message), about: 'total' });
  }
  if (total) {
    const message = `The total leaves out ${total.site}, which is itself the sum of the other sites.`;
    findings.push({ ...warning('total-among-sites', message), about: 'total' });
  }
  const members = current.filter((plan) => plan !== total).sort((a, b) => (a.site < b.site ? -1 : 1));
  return { members, findings: [...findings, ...caveatsOf(members)] };
}

/** The same sites in their own order. Only they can lead a headline, order ventilators or lend them. */
export function countedSites(plans: readonly SitePlan[]): SitePlan[] {
  const members = new Set(systemSitesOf(plans).members);
  return plans.filter((plan) => members.has(plan));
}

/** Each kind of caveat in the members' own plans, once, with the sites that it is true of. */
function caveatsOf(members: readonly SitePlan[]): Finding[] {
  const kinds = new Map(members.flatMap((plan) => plan.findings).map((finding) => [finding.code, finding]));
  return [...kinds.values()].map(({ code, message, severity }) => {
    const sites = members.filter((plan) => plan.findings.some((finding) => finding.code === code));
    if (sites.length === members.length) return { severity, code, message, site: ALL_SITES };
    return warning(code, `At ${named(sites)}: ${message}`);
  });
}
