import { pecaiqrRows } from '../../functions/policy-support/pecaiqr';
import { polsirdRows } from '../../functions/policy-support/polsird';
import { qsirRows } from '../../functions/policy-support/qsir';
import { ssirHcdRows } from '../../functions/policy-support/ssir-hcd';
import { isoDate } from '../../src/core/day';
import { runPolicy } from '../../src/policy';
import { POLICIES, simulated, START } from '../policy/polsird/region';
import { expectClose } from '../support/close';

jest.mock('../../functions/support/date-system', () => ({ usesDate1904: async () => false }));

const column = ([header, ...rows], name) => rows.map((row) => row[header.indexOf(name)]);

describe("a sheet's parameter table gives back the course that was fitted", () => {
  const north = simulated('North', POLICIES, 60);
  const site = {
    ...north,
    census: { floor_census: north.totals.deaths.map((_, day) => 80 - Math.abs(day - 25)) },
  };
  const policies = [
    { name: 'Masks', start: START + 12, highContactShare: 0.5 },
    { name: 'Schools: closed', start: START - 20, end: START + 30 },
  ];
  // Empty cells arrive as 0 from some versions of Excel.
  const table = [
    ['Site', 'Policy', 'Start', 'End', 'High-contact share'],
    ...policies.map(({ name, start, end, highContactShare }) => [
      'North',
      name,
      isoDate(start),
      end ? isoDate(end) : 0,
      highContactShare ?? '',
    ]),
    ['South', 'Curfew', isoDate(START), 0, 0],
  ];
  const policyArguments = { policies: table, firstDate: isoDate(START), site: 'north' };

  test.each([
    ['ssir-hcd', 'hill', 'deaths', 'dead', (cells) => ssirHcdRows(cells, 60, policyArguments)],
    ['qsir', 'standard', 'cases', 'cases', (cells) => qsirRows(cells, 60)],
    ['polsird', 'plain', 'cases', 'cases', (cells) => polsirdRows(cells, 60, policyArguments)],
    ['pecaiqr', 'regime-slope-ratio', 'deaths', 'dead', (cells) => pecaiqrRows(cells, 60)],
  ])('%s', async (model, variant, quantity, name, call) => {
    const { sites, failures } = runPolicy([site], { model, variant, policies, from: START, horizon: 1 });
    expect(failures).toEqual([]);
    const cells = [
      ['Parameter', 'Symbol', 'Value', 'Unit'],
      ...sites[0].parameters.map((parameter) => [
        parameter.name,
        parameter.symbol,
        parameter.value,
        parameter.unit,
      ]),
    ];
    const values = column(await call(cells), name);
    expect(values).toHaveLength(61);
    values.forEach((people, day) => expectClose(people, sites[0].fitted[quantity][day], 1e-6));
  });
});

describe('typed parameters', () => {
  const decay = [
    ['Beta', 0],
    ['gamma', 0],
    ['δ', 0],
    ['S(0)', 900],
    ['I(0)', 100],
  ];

  test('a value can step on a given day', () => {
    const dead = column(
      pecaiqrRows(
        [
          ['Q(0)', 100],
          ['d_Q from day 2', 0.1],
          [0, 0],
        ],
        4,
      ),
      'dead',
    );
    [0, 0, 0, 100 * (1 - Math.exp(-0.1)), 100 * (1 - Math.exp(-0.2))].forEach((people, day) =>
      expectClose(dead[day], people, 1e-5),
    );
  });

  test('a strength can be given by day, and held', () => {
    const rows = qsirRows(decay, 3, [[0.1, 0.2, 0.9]], 1);
    expect(column(rows, 'strength')).toEqual([0.1, 0.2, 0.2, 0.2]);
    expectClose(column(rows, 'infected')[3], 100 * Math.exp(-0.5), 1e-4);
  });

  test.each([
    [[...decay, ['T0', 5]], /unknown symbol, "T0"/],
    [decay.slice(1), /needs a row for β/],
    [[...decay, ['beta', 1]], /β more than once/],
    [[...decay, ['T(0)', -1]], /T\(0\) is -1/],
    [[...decay, ['T(0)', '']], /T\(0\) is blank/],
    [[['beta']], /two columns/],
  ])('bad ones are refused by name (%#)', (cells, message) => {
    expect(() => qsirRows(cells, 3, [[0.1]])).toThrow(message);
  });

  test('a policy without an effect, or an effect without its dates, is refused', async () => {
    const rates = ['lambda', 'lambda~', 'gamma', 'beta_I', 'f', 'S(0)', 'I(0)'].map((symbol) => [
      symbol,
      0.1,
    ]);
    const policies = [
      ['policy', 'start'],
      ['Masks', '2031-01-01'],
    ];
    await expect(polsirdRows(rates, 3, { policies, firstDate: '2031-01-01' })).rejects.toThrow(
      /row for Masks: b/,
    );
    await expect(polsirdRows([...rates, ['Masks: b', 0.5]], 3, {})).rejects.toThrow(
      /give policies and firstDate/,
    );
  });
});
