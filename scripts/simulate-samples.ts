/** Writes samples/simulated-hospitals.csv. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvLines } from '../src/files/write-csv';
import { seededRandom } from '../src/numerics/random';
import { SIMULATED_HEADER, simulatedRows } from './simulate-hospital';

const HOSPITALS = [
  { name: 'Metro (simulated)', population: 900_000, admissionShare: 0.07, lag: 0, countsEntries: true },
  { name: 'Lakeside (simulated)', population: 320_000, admissionShare: 0.08, lag: 6, countsEntries: true },
  { name: 'Valley (simulated)', population: 90_000, admissionShare: 0.1, lag: 13, countsEntries: false },
];

const random = seededRandom(1);
const rows = HOSPITALS.flatMap((hospital) => simulatedRows(hospital, 365, random));
writeFileSync(join(__dirname, '../samples/simulated-hospitals.csv'), csvLines([SIMULATED_HEADER, ...rows]));
