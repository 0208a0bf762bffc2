import { BETA, GAMMA, PARAMETERS } from '../../../src/policy/qsir/equations';
import { heldStrength } from '../../../src/policy/qsir/held-strength';
import { reopeningOf } from '../../../src/policy/qsir/reopening';
import { expectClose } from '../../support/close';

const series = (length, value) => Float64Array.from({ length }, (_, day) => value(day));
const parameters = new Float64Array(PARAMETERS).with(BETA, 0.8).with(GAMMA, 0.05);
const runWith = (strength) => ({
  states: [Float64Array.of(1, 0, 0, 0)],
  strength: series(30, () => strength),
});

test('a Q that falls in the last days cannot make cases grow quicker than they were reported to', () => {
  const flat = series(30, (day) => 50 * day);
  const growing = series(30, (day) => 1e7 * Math.exp(0.1 * day));
  expectClose(heldStrength(parameters, runWith(0.5), flat), 0.75);
  expectClose(heldStrength(parameters, runWith(0.5), growing), 0.65, 1e-6);
  expectClose(heldStrength(parameters, runWith(0.7), growing), 0.7);
  expectClose(heldStrength(parameters, runWith(0.9), flat), 0.9);
});

test('a dip in Q that was later more than made up is not taken for a reopening', () => {
  const strength = series(60, (day) => (day < 20 ? 0.2 : day < 30 ? 0.1 : 0.3));
  expect(reopeningOf([], 0, strength)).toBeUndefined();
});
