import { InputError } from '../../src/core/errors';
import { estimateRt, gammaSerialInterval } from '../../src/forecast/rt';
import { expectClose, expectWithin } from '../support/close';

// The Flu2009 example of the R package EpiEstim, which also gave every expected value here.
const CASES = [
  1, 1, 0, 2, 5, 3, 3, 3, 6, 2, 5, 9, 13, 12, 13, 11, 12, 6, 6, 6, 3, 1, 0, 2, 0, 0, 0, 0, 2, 0, 2, 0,
];
const serialInterval = [0, 0.233, 0.359, 0.198, 0.103, 0.053, 0.027, 0.014, 0.007, 0.003, 0.002, 0.001];

test('matches EpiEstim with a given serial interval', () => {
  const { mean, low, high } = estimateRt(CASES, { serialInterval });
  expect([...mean.subarray(0, 7)]).toEqual(new Array(7).fill(NaN));
  const found = [mean[7], low[7], high[7], mean[8], mean[31]];
  [1.735609, 1.028632, 2.624496, 1.749049, 1.004016].forEach((value, i) =>
    expectClose(found[i], value, 1e-6),
  );
});

test("discretises a gamma serial interval as EpiEstim's discr_si does", () => {
  const chances = gammaSerialInterval(4.7, 2.9);
  [0, 0.056500787, 0.178074274, 0.185418006, 0.155734408, 0.120751365].forEach((chance, lag) =>
    expectWithin(chances[lag], chance, 1e-5),
  );
});

test('matches EpiEstim with a gamma serial interval and a five-day window', () => {
  const { mean, low, high } = estimateRt(CASES, { serialInterval: gammaSerialInterval(2.6, 1.5), window: 5 });
  const found = [mean[5], mean[14], low[14], high[14]];
  [2.7343081, 1.7083433, 1.27966637, 2.1979958].forEach((value, i) => expectClose(found[i], value, 1e-4));
});

test('blank days at the start are skipped, and one in the middle is not taken for zero', () => {
  expectClose(estimateRt([NaN, NaN, ...CASES], { serialInterval }).mean[9], 1.735609, 1e-6);
  const { mean } = estimateRt(CASES.with(9, NaN), { serialInterval });
  expect([mean[9], mean[26]]).toEqual([NaN, NaN]);
  expectClose(mean[31], 1.004016, 1e-6);
});

test('with no earlier cases there is no estimate', () => {
  expect(estimateRt(new Array(20).fill(0)).mean.every(Number.isNaN)).toBe(true);
});

test.each([
  [[1, -1], {}],
  [CASES, { window: 0 }],
  [CASES, { level: 95 }],
  [CASES, { priorRate: 0 }],
  [CASES, { serialInterval: [0.5, 0.5] }],
  [CASES, { serialInterval: [0, 0] }],
])('refuses bad input %#', (cases, options) => {
  expect(() => estimateRt(cases, options)).toThrow(InputError);
});
