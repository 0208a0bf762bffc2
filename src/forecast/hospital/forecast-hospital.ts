import { ALL_PATIENTS } from '../../core/diseases';
import { InputError } from '../../core/errors';
import type { Hospital } from '../../core/hospital';
import type { AllPatientsForecaster } from '../all-patients/forecast-all-patients';
import type { Calendar } from '../all-patients/holiday-effects';
import { shippedForecaster } from '../all-patients/shipped';
import { resolveCountry } from '../calendar/countries';
import { forecast, resolveOptions } from '../forecast';
import { containDiseases } from './contain';
import { asNthDisease } from './disease-paths';
import { sumOfDiseases } from './epidemic';
import { aboutGroup } from './groups';
import { namedTargets } from './named-targets';
import { prepareHospital } from './prepare-hospital';
import type { HospitalForecast, HospitalForecastOptions, HospitalHistory } from './types';

/** The forecasters that a hospital's groups are given to. Evaluation passes ones that have not seen its data. */
export interface Forecasters {
  readonly disease?: typeof forecast;
  readonly allPatients?: AllPatientsForecaster;
}

/** The country and the added holidays, checked. */
export function resolveCalendar({ country, holidays = [] }: HospitalForecastOptions): Calendar {
  const wrong = holidays.findIndex((day) => !Number.isInteger(day));
  if (wrong >= 0) throw new InputError(`Holiday ${wrong + 1} is not a calendar day.`);
  return { country: resolveCountry(country), holidays };
}

/** What `forecastHospital` gives, for a hospital that is already prepared. */
export function forecastPrepared(
  history: HospitalHistory,
  options: HospitalForecastOptions = {},
  forecasters: Forecasters = {},
): HospitalForecast {
  const { horizon, method } = resolveOptions(options);
  const calendar = resolveCalendar(options);
  const diseases = history.diseases.map((group, nth) => {
    const { disease } = group;
    const northshore = options.northshoreOf?.(disease) ?? options.northshore;
    const own = (forecasters.disease ?? forecast)(group.history, {
      ...options,
      ...calendar,
      disease,
      northshore,
    });
    return { ...group, forecast: asNthDisease(own, nth) };
  });
  const epidemic = diseases.length > 0 ? sumOfDiseases(diseases) : undefined;

  const diseaseForecasts = diseases.map((group) => group.forecast);
  const steady =
    history.all &&
    (forecasters.allPatients ?? shippedForecaster())(
      { all: history.all, diseases: diseases.map((group) => group.history), capacity: history.capacity },
      diseaseForecasts,
      { ...calendar, horizon, method },
    );
  const all = steady && containDiseases(steady.forecast, diseaseForecasts);

  const several = diseases.length + (all ? 1 : 0) > 1;
  const findings = [
    ...diseases.flatMap((group) => aboutGroup(several ? group.disease : undefined, group.forecast.findings)),
    ...(epidemic && diseases.length > 1 ? epidemic.findings : []),
    ...aboutGroup(several ? ALL_PATIENTS : undefined, all?.findings ?? []),
  ];
  const { name: site, asOf } = history;
  const result = { site, asOf, horizon, method, history, diseases, epidemic, all, findings };
  return { ...result, passThrough: steady?.passThrough, targets: namedTargets(result) };
}

/**
 * Forecasts each of a hospital's diseases as an epidemic, their sum, and all its patients as a steady
 * census. A hospital with one disease and nothing else gets the numbers that `forecast` gives.
 *
 * @throws InputError if the options are wrong, or if no group has a figure in the last 14 days.
 * @example quantileAt(forecastHospital(hospital, { country: 'GB' }).targets.all_floor_census, 14, 0.9)
 */
export function forecastHospital(
  hospital: Hospital,
  options: HospitalForecastOptions = {},
): HospitalForecast {
  return forecastPrepared(prepareHospital(hospital, options), options);
}
