import { fitNetwork } from '../../scripts/train/fit-network';
import { thinSite } from '../../scripts/train/thin';
import { KNOTS } from '../../src/forecast/outlook';
import { pooledOutlook } from '../../src/forecast/pooled/model';
import { seededRandom } from '../../src/numerics/random';
import { mean } from '../../src/numerics/statistics';
import { accumulate, daysOf, siteOf } from '../forecast/sites';
import { expectClose, expectWithin } from '../support/close';

test('a network learns a curved median and the quartiles of the noise around it', () => {
  const random = seededRandom(1);
  const draw = () => {
    const [x, chance] = [4 * random.uniform() - 2, random.uniform()];
    // Logistic noise whose quartiles are 0.1 either side.
    const change = 0.3 * Math.abs(x) + (0.1 * Math.log(chance / (1 - chance))) / Math.log(3);
    return { features: Float32Array.of(x), changes: new Float32Array(KNOTS.length).fill(change) };
  };
  const network = fitNetwork(draw, { hidden: [12, 8], steps: 900, blur: [0] }, random);
  const knot = KNOTS.indexOf(14);
  for (const x of [-1.5, 0.5, 1.5]) {
    const { median, below, above } = pooledOutlook([network], Float32Array.of(x));
    expectWithin(median[knot], 0.3 * Math.abs(x), 0.04);
    expectClose((below[knot] + above[knot]) / 2, 0.1, 0.2);
  }
});

test('a thinned ward has the mean and variance of a binomial share of its patients', () => {
  const site = siteOf({
    floor_census: daysOf(6000, () => 200),
    admissions: accumulate(daysOf(6000, () => 30)),
  });
  const census = thinSite(site, 0.1, seededRandom(2)).census.floor_census;
  expectClose(mean(census), 20, 0.03);
  expectClose(mean(census.map((patients) => (patients - 20) ** 2)), 18, 0.15);
});
