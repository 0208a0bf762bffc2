import type { Day } from '../../core/day';
import { ALL_PATIENTS } from '../../core/diseases';
import type { DiseaseKey } from '../../core/diseases';
import { epidemicSite } from '../../core/hospital';
import type { Hospital } from '../../core/hospital';
import type { History } from '../../core/site';
import { prepare } from '../../intake';
import { resolveSettings } from '../../northshore';
import { resolveOptions } from '../forecast';
import { forecastPrepared, resolveCalendar } from '../hospital/forecast-hospital';
import { groupName } from '../hospital/groups';
import { prepareAsNamed, prepareHospital } from '../hospital/prepare-hospital';
import type { HospitalForecastOptions, HospitalHistory } from '../hospital/types';
import type { Forecast } from '../types';
import { originsOf, scoreReplays, skipped } from './backtest';
import type { Replayed } from './backtest';
import { chanceRecord } from './chances';
import { forecastOfIcuBeds, historyOfIcuBeds } from './icu-beds';
import { forecastPeaks, peakRecords } from './peaks';
import type { ForecastPeak } from './peaks';
import { fromEach, replaysOf } from './replay';
import type { Backtest, BacktestOptions, GroupBacktest, HospitalBacktest } from './types';

export interface HospitalBacktestOptions extends BacktestOptions, HospitalForecastOptions {
  /** Scores ICU beds alone, the ventilated included. Their scores have the target `icu_census`. */
  readonly icuBeds?: boolean;
}

/** A hospital's forecast from one past day. */
interface PastDay {
  /** By disease's key, and `all`. */
  readonly groups: ReadonlyMap<DiseaseKey | undefined, Replayed>;
  /** The sum of several diseases. */
  readonly sum?: Replayed;
  readonly peaks: readonly ForecastPeak[];
}

/** The history of the diseases that are still reported, as one site. */
function epidemicHistory(hospital: Hospital, { diseases, asOf }: HospitalHistory): History | undefined {
  if (diseases.length < 2) return diseases.at(0)?.history;
  const current = hospital.diseases.filter(({ disease }) =>
    diseases.some((group) => group.disease === disease),
  );
  return fromEach([asOf], () => prepare(epidemicSite({ ...hospital, diseases: current }), asOf)).made.at(0);
}

function pastDay(
  hospital: Hospital,
  today: HospitalHistory,
  origin: Day,
  options: HospitalBacktestOptions,
): PastDay {
  // A census that names no group is replayed as what it is taken for today, since that is the forecast in use.
  const disease = today.allIsUnnamed ? ALL_PATIENTS : options.disease;
  const history = prepareAsNamed(hospital, { ...options, disease, asOf: origin });
  const result = forecastPrepared(history, options);
  const replayed = (past: History, forecast: Forecast): Replayed => ({
    origin,
    replays: options.icuBeds
      ? replaysOf(historyOfIcuBeds(past), forecastOfIcuBeds(forecast))
      : replaysOf(past, forecast),
  });
  const groups = new Map(
    result.diseases.map((group) => [group.disease, replayed(group.history, group.forecast)]),
  );
  if (history.all && result.all) groups.set(ALL_PATIENTS, replayed(history.all, result.all));

  const keysOf = ({ diseases }: HospitalHistory): string => String(diseases.map((group) => group.disease));
  const isSameEpidemic = keysOf(history) === keysOf(today);
  const summed =
    isSameEpidemic && history.diseases.length > 1 ? epidemicHistory(hospital, history) : undefined;
  return {
    groups,
    sum: summed && result.epidemic && replayed(summed, result.epidemic),
    peaks: forecastPeaks(result).filter(({ countsAll }) => countsAll || isSameEpidemic),
  };
}

/**
 * Replays `forecastHospital` from past days, each from the rows up to that day alone. It scores every group's
 * forecast as `backtest` does, and the chance of running out against the capacity that the table had then.
 */
export function backtestHospital(
  hospital: Hospital,
  options: HospitalBacktestOptions = {},
): HospitalBacktest {
  const { horizon } = resolveOptions(options);
  resolveSettings(options.northshore);
  resolveCalendar(options);
  const today = prepareHospital(hospital, options);
  const named = [...today.diseases, ...(today.all ? [{ disease: ALL_PATIENTS, history: today.all }] : [])];
  const { made, failures } = fromEach(originsOf(named[0].history, options), (origin) =>
    pastDay(hospital, today, origin, options),
  );

  const actual = (history: History): History => (options.icuBeds ? historyOfIcuBeds(history) : history);
  const scored = named.map(({ disease: key, history }) => {
    const replays = made.flatMap(({ groups }) => groups.get(key) ?? []);
    const name =
      key === ALL_PATIENTS
        ? 'all patients'
        : key && named.length > 1
          ? `${groupName(key)} patients`
          : undefined;
    return { key, backtest: scoreReplays(actual(history), replays, options, name) };
  });
  const epidemic = epidemicHistory(hospital, today);
  const sums = made.flatMap(({ sum }) => sum ?? []);
  const isSum = today.diseases.length > 1;
  const main: Backtest =
    isSum && epidemic
      ? scoreReplays(actual(epidemic), sums, options, "the diseases' patients")
      : scored[0].backtest;
  const hasPrefix = (group: { key?: DiseaseKey }): group is GroupBacktest =>
    group.key !== undefined && (named.length > 1 || (group.key === ALL_PATIENTS && !today.allIsUnnamed));

  const peaks = peakRecords(
    made.flatMap((day) => day.peaks),
    { all: today.all, epidemic },
    horizon,
  );
  return {
    ...main,
    findings: skipped(hospital.name, failures),
    hasUnprefixed: epidemic !== undefined || today.allIsUnnamed,
    groups: scored.filter(hasPrefix),
    peaks,
    chances: peaks.flatMap((record) => chanceRecord(record) ?? []),
  };
}
