import { toDaily } from '../../core/series';
import { UNITS } from '../../core/site';
import type { History } from '../../core/site';
import { seededRandom } from '../../numerics/random';
import { policiesOf } from '../policies';
import type { Course, FitOptions, PolicyModel } from '../types';
import { chooseSettings, drawsOf, regimesFail } from './choose';
import type { Settings } from './choose';
import { comparableRegimes } from './comparable';
import { effectsOf, findingsOf, parametersOf } from './describe';
import { figuresOf, regimeChanges } from './figures';
import { regressOnDeaths } from './resources';
import { shortFit } from './short-fit';
import { counterfactuals, simulate } from './simulate';
import type { PecaiqrFit } from './simulate';
import { train } from './train';
import type { PecaiqrFigures, Trained } from './train';
import { trainingsOf, VARIANTS } from './variants';

const EFFORT = { starts: 4, iterations: 150 };

function resourcesOf(reported: Course, deaths: Float64Array): PecaiqrFit['resources'] {
  const regressions = [...UNITS, 'new_admissions' as const].flatMap((quantity) => {
    const use = reported[quantity];
    const regression = use && regressOnDeaths(use, toDaily(deaths));
    return regression ? [[quantity, regression]] : [];
  });
  return Object.fromEntries(regressions);
}

/** The fit under these settings, or under a single regime if theirs fail. */
function soundFit(
  figures: PecaiqrFigures,
  settings: Settings,
  seed: number,
): { settings: Settings; trained: Trained } {
  const trained = train(figures, settings, EFFORT, seededRandom(seed));
  if (settings.changes.length === 0) return { settings, trained };
  const without = { ...settings, changes: [] };
  const single = train(figures, without, { ...EFFORT, starts: 2 }, seededRandom(seed));
  return regimesFail(trained, single, figures)
    ? { settings: without, trained: single }
    : { settings, trained };
}

function fitSite(history: History, options: FitOptions): PecaiqrFit {
  const { seed } = options;
  const variant = VARIANTS.find(({ id }) => id === options.variant) ?? VARIANTS[0];
  const { from, reported, figures } = figuresOf(history, options.from);
  const policies = policiesOf(options.policies, history.name);
  const changes = regimeChanges(policies, from, figures.deaths);
  const trainings = trainingsOf(
    variant,
    changes.map(({ day }) => day - from),
    figures.active !== undefined,
  );
  const choice = chooseSettings(figures, { ...variant, trainings }, seed, options.onProgress);
  const { settings, trained } = soundFit(figures, choice.settings, seed);
  const failed = settings !== choice.settings;
  const fit = {
    site: history.name,
    variant: variant.id,
    from,
    asOf: history.asOf,
    observed: { deaths: reported.deaths, ...(settings.active && { active: reported.active }) },
    convergence: trained.convergence,
    population: figures.population,
    dead: trained.dead,
    settings,
    seed,
    changes: comparableRegimes(trained, figures.deaths).map((comparable, k) => ({
      ...changes[k],
      comparable,
    })),
    resources: resourcesOf(reported, figures.deaths),
    ...drawsOf(trained, figures, settings.interval, seed),
  };
  const unused = failed ? 'failed' : policies.length > 0 && changes.length === 0 ? 'untimely' : undefined;
  const findings = findingsOf(fit, failed ? undefined : choice.heldOutLoss, unused);
  return { ...fit, parameters: parametersOf(fit), effects: effectsOf(fit), findings };
}

export const pecaiqr: PolicyModel<PecaiqrFit> = {
  id: 'pecaiqr',
  title: 'PECAIQR',
  question: 'What did a policy do to deaths?',
  summary: 'How deaths will run, and the beds that go with them, before and after an order to stay at home.',
  source: 'Bao et al. 2020',
  needs: [['population'], ['deaths']],
  variants: VARIANTS.map(({ id, title }) => ({ id, title })),
  joint: false,
  bands:
    'Ranges come from the parameter covariance or from the ratios of reported to fitted deaths, as the notes say.',
  bedMethod: 'Beds come from a regression of each census on daily deaths, with their peaks aligned.',
  fit: (histories, options) => histories.map((history) => fitSite(history, options)),
  simulate,
  counterfactuals,
  shortFit,
};
