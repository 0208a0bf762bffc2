import { patientFlow } from '../../src/forecast/members/patient-flow';
import { dampedGrowth, recentGrowth } from '../../src/forecast/members/trend';
import { streamsOf } from '../../src/forecast/streams';
import { expectClose } from '../support/close';
import { accumulate, daysOf, siteOf } from './sites';

test.each([0.05, -0.04])('growth of %d a day is measured in a large census and a large flow', (rate) => {
  const curve = daysOf(40, (day) => 1e5 * Math.exp(rate * day));
  const streams = streamsOf(siteOf({ floor_census: curve, cases: accumulate(curve) }));
  expectClose(recentGrowth(streams.floor_census), rate, 0.01);
  expectClose(recentGrowth(streams.cases), rate, 0.01);
});

test('damped growth tends to the sum of its geometric series', () => {
  expectClose(Math.log(dampedGrowth(1, 0.001)[42]), (0.001 * 0.92 * (1 - 0.92 ** 42)) / 0.08, 0.001);
});

test('patient flow keeps a steady hospital steady', () => {
  const [cases, admissions] = [200, 10].map((count) => accumulate(daysOf(50, () => count)));
  const streams = streamsOf(siteOf({ cases, admissions, floor_census: daysOf(50, () => 90) }));
  for (const patients of patientFlow(streams.floor_census, streams)) expectClose(patients, 90);
  for (const admitted of patientFlow(streams.admissions, streams)) expectClose(admitted, 10);
});

test('patient flow fills a ward towards admissions times the stay', () => {
  // Ten admissions a day into an empty ward, of whom a seventh leave each day.
  const census = (day) => 70 * (1 - (6 / 7) ** day);
  const streams = streamsOf(
    siteOf({ admissions: accumulate(daysOf(16, () => 10)), floor_census: daysOf(16, census) }),
  );
  expectClose(patientFlow(streams.floor_census, streams)[14], census(29), 0.02);
});
