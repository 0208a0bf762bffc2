import { PAPER_SETTINGS } from '../northshore';

/** That of the scenarios' SIR model for COVID-19. */
const RECOVERY = 1 / PAPER_SETTINGS.infectiousDays;
/** Infections cannot fall faster than people recover, so a steeper fall counts as a tenth of steady transmission. */
const LEAST_TRANSMISSION = 0.1;

/**
 * The change in transmission that takes a scenario from one daily rate of growth to another. Figures fix
 * a model's growth, but seldom its time between infections, on which its own ratio would depend.
 *
 * @example transmissionRatio(0, 1 / 30) // 1.5
 */
export function transmissionRatio(growthBefore: number, growthAfter: number): number {
  const transmission = (growth: number): number => Math.max(1 + growth / RECOVERY, LEAST_TRANSMISSION);
  return transmission(growthAfter) / transmission(growthBefore);
}
