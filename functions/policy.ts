import { answerLater } from './support/answer';
import { DAYS, readNumber } from './support/scalars';

/**
 * Runs the SSIR-HCD model of hospital and ICU patients from given parameters, day by day.
 * @customfunction SSIRHCD
 * @param parameters The parameter table of an SSIR-HCD sheet, or two columns: symbols and values.
 * @param days Days to run from day 0.
 * @param [policies] A policy table with its header, for the high-contact shares.
 * @param [firstDate] The date of day 0. Default: the first date in the parameters.
 * @param [site] Whose policies to use, if the table has several sites.
 * @remarks Spills day, susceptible, infectious, floor, critical, recovered and dead. It needs R0, r_a,
 * r_c, r_f, T_hosp, T_crit, S(0) and I(0); H(0), C(0), R(0) and D(0) are 0 if left out. Two contact
 * groups need rho, and either policies or a row for share. A row such as "R0 from day 20" or "share
 * from day 20" is a step, and L and k make R0's steps smooth. The result is the model's own course: a
 * sheet's forecast is that course moved to pass through the latest figures.
 * @example =INDEX(WARD.SSIRHCD({"R0",0;"r_a",1;"r_c",0;"r_f",0;"T_hosp",10;"T_crit",10;"S(0)",9000;"I(0)",0;"H(0)",100}, 10), 12, 4)
 * gives 36.79: with nobody admitted, 100 patients fall to 100 / e in one mean stay.
 */
export function ssirHcd(
  parameters: unknown[][],
  days: unknown,
  policies?: unknown[][],
  firstDate?: unknown,
  site?: unknown,
): Promise<unknown[][]> {
  return answerLater(async () => {
    const { ssirHcdRows } = await import('./policy-support/ssir-hcd');
    return ssirHcdRows(parameters, readNumber('days', days, DAYS), { policies, firstDate, site });
  });
}

/**
 * Runs the QSIR model of quarantine from given parameters, day by day.
 * @customfunction QSIR
 * @param parameters The parameter table of a QSIR sheet, or two columns: symbols and values.
 * @param days Days to run from day 0.
 * @param [strength] The share of the infected who are quarantined each day: one number, or one a day. Default: the fitted network's.
 * @param [holdFrom] The day from which the strength stays as it is. Default: as on the sheet.
 * @remarks Spills day, susceptible, infected, quarantined, removed, cases and strength. It needs beta,
 * gamma, delta, S(0) and I(0), and the network's weights unless strength is given; R(0) and T(0) are 0
 * if left out. With holdFrom at the day of reopening, it gives the paper's counterfactual.
 * @example =INDEX(WARD.QSIR({"beta",0;"gamma",0.05;"delta",0;"S(0)",9000;"I(0)",100}, 5, 0.15), 7, 4)
 * gives 47.41: of 100 infected, 1 - 1 / e have left in 5 days, three in four of them to quarantine.
 */
export function qsir(
  parameters: unknown[][],
  days: unknown,
  strength?: unknown[][],
  holdFrom?: unknown,
): Promise<unknown[][]> {
  return answerLater(async () => {
    const { qsirRows } = await import('./policy-support/qsir');
    return qsirRows(parameters, readNumber('days', days, DAYS), strength, holdFrom);
  });
}

/**
 * Runs the PolSIRD model of reported and unreported cases under policies from given parameters, day by day.
 * @customfunction POLSIRD
 * @param parameters The parameter table of a PolSIRD sheet, or two columns: symbols and values.
 * @param days Days to run from day 0.
 * @param [policies] A policy table with its header: policy, start and end.
 * @param [firstDate] The date of day 0, which is the first day fitted. Needed with policies.
 * @param [site] Whose policies to use, if the table has several sites.
 * @remarks Spills day, susceptible, unreported, reported, removed, dead, cases, and the policies'
 * multipliers of unreported and reported spread. It needs lambda, `lambda~`, gamma, beta_I, f, S(0) and
 * I(0); `I~(0)`, R(0) and D(0) are 0 if left out, and C(0), the cases so far, is `I~(0)` + D(0) / f.
 * Each policy needs rows such as "Masks: b" and "Masks: w", and `b~` and `w~` are the same if left
 * out. It runs one site, so it has no travel.
 * @example =INDEX(WARD.POLSIRD({"lambda",0.5;"lambda~",0;"gamma",0.1;"beta_I",0.2;"f",0;"S(0)",900;"I(0)",100}, 1), 3, 3)
 * gives 115: 45 are infected, 10 recover and 20 are found.
 * @example =INDEX(WARD.POLSIRD({"lambda",0.5;"lambda~",0;"gamma",0.1;"beta_I",0.2;"f",0;"S(0)",900;"I(0)",100;"Masks: b",0.6;"Masks: w",0.1}, 1, {"policy","start";"Masks","2021-03-01"}, "2021-03-01"), 3, 3)
 * gives 106: half of the policy's 40% cut comes at once, so 36 are infected.
 */
export function polsird(
  parameters: unknown[][],
  days: unknown,
  policies?: unknown[][],
  firstDate?: unknown,
  site?: unknown,
): Promise<unknown[][]> {
  return answerLater(async () => {
    const { polsirdRows } = await import('./policy-support/polsird');
    return polsirdRows(parameters, readNumber('days', days, DAYS), { policies, firstDate, site });
  });
}

/**
 * Runs the PECAIQR model of protected, exposed and infected people from given parameters, day by day.
 * @customfunction PECAIQR
 * @param parameters The parameter table of a PECAIQR sheet, or two columns: symbols and values.
 * @param days Days to run from day 0.
 * @remarks Spills day, protected, exposed, carrier, asymptomatic, infectious, quarantined, recovered
 * and dead. The rates, each from 0 to 1 a day, are alpha1 to alpha3, beta1 to beta4, `gamma_A`, `gamma_I`,
 * theta, `delta_A`, `delta_I`, `r_A`, `r_I`, `r_Q`, `d_I` and `d_Q`. The people on day 0 are P(0), E(0), C(0),
 * A(0), I(0), Q(0), R(0) and D(0). Any that is left out is 0. A row such as "alpha3 from day 20" starts
 * a new regime.
 * @example =INDEX(WARD.PECAIQR({"r_Q",0.09;"d_Q",0.01;"P(0)",9000;"Q(0)",1000}, 10), 12, 9) gives 63.21:
 * of 1,000 in quarantine, 1 - 1 / e have left in 10 days, and one in ten of those has died.
 */
export function pecaiqr(parameters: unknown[][], days: unknown): Promise<unknown[][]> {
  return answerLater(async () => {
    const { pecaiqrRows } = await import('./policy-support/pecaiqr');
    return pecaiqrRows(parameters, readNumber('days', days, DAYS));
  });
}
