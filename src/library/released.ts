/**
 * The exported types that have grown since the first release. A program may build one of these by hand, so
 * whatever was added since is optional here. The library's own results always have every field.
 */
import { diseaseKeyOf } from '../core/diseases';
import type * as intake from '../intake';
import type * as planning from '../planning/types';
import { assumptionsOf } from '../planning/inputs/assumptions';
import { DEFAULT_INPUTS } from '../planning/inputs/inputs';
import { othersOf, UNNAMED_DISEASE } from '../planning/plan';
import { mapResources, RESOURCE_NAMES } from '../planning/types';
import type * as policy from '../policy';

type Optional<Whole, Added extends keyof Whole> = Omit<Whole, Added> & Partial<Pick<Whole, Added>>;

/** What `readSites` gives is a `HospitalIntake`, which has every field. */
export type Intake = Optional<intake.Intake, 'hospitals' | 'questions'>;

/** What `planHospital`, `planSite` and `planSystem` give is a `HospitalPlan`, which has every field. */
export interface SitePlan extends Optional<
  Omit<planning.SitePlan, 'demand'>,
  'diseases' | 'others' | 'tableBeds'
> {
  readonly demand: planning.ByResource<Optional<planning.Demand, 'counts' | 'diseases'>>;
}

export interface ScenarioRun extends Optional<Omit<planning.ScenarioRun, 'demand'>, 'notes'> {
  readonly demand: planning.ByResource<Optional<planning.ScenarioDemand, 'moved' | 'diseases' | 'others'>>;
}

export interface PolicyResult extends Omit<policy.PolicyResult, 'model' | 'sites'> {
  readonly model: Optional<policy.ModelInfo, 'question'>;
  readonly sites: readonly Optional<policy.SiteResult, 'withheld'>[];
}

/**
 * A plan with every field. One that names no diseases is of a single one, and has no beds.
 *
 * A plan of one disease holds its epidemic and its patients twice. A program that changes such a plan may know
 * only `epidemic` and the demand's own figures, so those are the ones that count.
 */
export function completePlan(plan: SitePlan): planning.SitePlan {
  const { epidemic } = plan;
  const unnamed = { disease: diseaseKeyOf(DEFAULT_INPUTS.disease), name: UNNAMED_DISEASE, epidemic };
  const given = plan.diseases ?? [unnamed];
  const diseases = given.length === 1 ? [{ ...given[0], epidemic }] : given;
  const demand = mapResources(plan.demand, ({ counts = 'diseases', diseases: parts = [], ...whole }) => {
    const { history, fan, paths } = whole;
    const isOneDisease = counts === 'diseases' && diseases.length === 1;
    return {
      ...whole,
      counts,
      diseases: isOneDisease ? [{ disease: diseases[0].disease, history, fan, paths }] : parts,
    };
  });
  return {
    ...plan,
    demand,
    diseases,
    others: plan.others ?? othersOf(undefined, assumptionsOf(DEFAULT_INPUTS).electiveShare),
    tableBeds: plan.tableBeds ?? mapResources(RESOURCE_NAMES, () => ({ countsAll: false })),
  };
}
