/** Writes samples/simulated-hospitals.csv. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { calendarDay, isoDate } from '../src/core/day';
import { csvLines } from '../src/files/write-csv';
import { seededRandom } from '../src/numerics/random';
import { simulateHospital } from './simulate-hospital';

const START = calendarDay(2024, 12, 16) ?? NaN;
const HEADER =
  'site,date,population,cases,admissions,icu_admissions,vent_starts,floor_census,icu_census,vent_census,deaths';

/** Like many real hospitals, the smallest does not count entries into its ICU. */
const HOSPITALS = [
  { name: 'Metro (simulated)', population: 900_000, admissionShare: 0.07, lag: 0, countsEntries: true },
  { name: 'Lakeside (simulated)', population: 320_000, admissionShare: 0.08, lag: 6, countsEntries: true },
  { name: 'Valley (simulated)', population: 90_000, admissionShare: 0.1, lag: 13, countsEntries: false },
];

const random = seededRandom(1);
const rows = HOSPITALS.flatMap((hospital) =>
  simulateHospital(hospital, START, 365, random).map((day, index) => [
    hospital.name,
    isoDate(START + index),
    hospital.population,
    day.cases,
    day.admissions,
    ...(hospital.countsEntries ? [day.icuAdmissions, day.ventStarts] : [null, null]),
    day.floor,
    day.icu,
    day.vent,
    day.deaths,
  ]),
);
writeFileSync(join(__dirname, '../samples/simulated-hospitals.csv'), csvLines([HEADER.split(','), ...rows]));
