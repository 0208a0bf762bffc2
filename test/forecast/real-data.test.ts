import { predictEnsemble } from '../../src/forecast/ensemble';
import { assess } from '../../scripts/train/assess';
import { loadSites } from '../../scripts/train/sources';
import { mergeUnits, keepColumns } from '../../scripts/train/columns';
import { dataPath, describeWithData } from '../support/needs';

// These sources were trained on, so the tests guard against a change that parts the features from
// the coefficients. They are no measure of accuracy.
describeWithData('the shipped ensemble', () => {
  test.each(['erie_county', 'ontario', 'penn_hospitals'])(
    'beats "same as today" in %s, with honest ranges',
    (source) => {
      const { week, fortnight, peak } = assess(loadSites(dataPath(), source), predictEnsemble);
      expect(Math.max(week.error, fortnight.error)).toBeLessThan(0.9);
      for (const { coverage80 } of [week, fortnight, peak]) {
        expect(coverage80).toBeGreaterThan(0.7);
        expect(coverage80).toBeLessThan(0.95);
      }
    },
  );

  test('beats it from ten days of one census column', () => {
    const sites = loadSites(dataPath(), 'ontario').map((site) =>
      keepColumns(mergeUnits(site, 'floor_census'), (name) => name === 'floor_census'),
    );
    expect(assess(sites, predictEnsemble, 10).fortnight.error).toBeLessThan(0.95);
  });
});
