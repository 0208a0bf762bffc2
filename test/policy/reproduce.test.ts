import { errorsOf, fitStates, forecastsOf, loadStates } from '../../scripts/reproduce/polsird';
import { loadQsirSites, outcomeOf, STATES } from '../../scripts/reproduce/qsir';
import { mean } from '../../src/numerics/statistics';
import { dataPath, describeWithData } from '../support/needs';

// The whole comparison takes minutes: see docs/policy-results.md. These are its quickest parts.
describeWithData('the papers, on their own data', () => {
  test("PolSIRD's deaths are within the paper's RMSE, and within DELPHI's MAER", () => {
    const { states, kept } = loadStates(dataPath());
    const { maer, rmse } = errorsOf(states, forecastsOf(fitStates(states, kept)));
    expect(maer).toHaveLength(51);
    expect(mean(rmse)).toBeLessThan(184);
    expect(mean(maer)).toBeLessThan(0.142); // The paper's own 0.076 is not reached.
  });

  test("QSIR's reduction in Nevada is inside the paper's range", () => {
    const index = STATES.findIndex(({ name }) => name === 'NV');
    const { reduction } = outcomeOf(loadQsirSites(dataPath())[index], STATES[index], 'standard', 1);
    expect(reduction).toBeGreaterThan(32);
    expect(reduction).toBeLessThan(68);
  });
});
