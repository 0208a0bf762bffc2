/** Differential equations in which time is counted in days. The system holds its own parameters. */
export interface System {
  /** The length of the state. */
  readonly size: number;
  /**
   * Overwrites `out` with the state's rates of change. `day` is the whole day being stepped through,
   * even at its very end: look up by `day`, not by `time`, whatever jumps at midnight.
   */
  rates(state: Float64Array, out: Float64Array, day: number, time: number): void;
}

export interface DifferentiableSystem extends System {
  /**
   * Adds the slopes of the sum of `weights[i] * rates[i]` to `byState` and to `byParameter`. It is
   * the one derivative that both the adjoint and the forward sensitivities need.
   */
  pullBack(
    state: Float64Array,
    weights: Float64Array,
    byState: Float64Array,
    byParameter: Float64Array,
    day: number,
    time: number,
  ): void;
}

/** How far into a step each of the four stages looks, and its share of the step. */
const REACH = [0, 0.5, 0.5, 1];
const SHARE = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

/** `count` rows of zeros, side by side in memory. */
export function zeroRows(count: number, size: number): Float64Array[] {
  const all = new Float64Array(count * size);
  return Array.from({ length: count }, (_, row) => all.subarray(row * size, (row + 1) * size));
}

/**
 * The classical fourth-order Runge-Kutta method over whole days. All memory is taken at the start,
 * so one integrator serves every evaluation of a fit.
 *
 * @example new Rk4({ size: 1, rates: (y, out) => (out[0] = -y[0]) }, 1, 8).run([1])[1][0] // 1 / e
 */
export class Rk4<Equations extends System = System> {
  private readonly course: Float64Array[];
  /** The state at which each stage of the last run read its rates. */
  private readonly stages: Float64Array[];
  private readonly scratch: Float64Array[];

  constructor(
    private readonly system: Equations,
    private readonly days: number,
    private readonly stepsPerDay = 1,
  ) {
    this.course = zeroRows(days + 1, system.size);
    this.stages = zeroRows(4 * days * stepsPerDay, system.size);
    this.scratch = zeroRows(4, system.size);
  }

  /** The state on each day from 0 to `days`. The next run overwrites it. */
  run(initial: ArrayLike<number>): readonly Float64Array[] {
    const { course, days, stepsPerDay } = this;
    course[0].set(initial);
    for (let day = 0; day < days; day++) {
      const state = course[day + 1];
      for (let i = 0; i < state.length; i++) state[i] = course[day][i];
      for (let step = 0; step < stepsPerDay; step++) this.advance(state, day, step);
    }
    return course;
  }

  /**
   * The exact gradient of a loss on the last run, by the discrete adjoint. `byCourse[day][i]` is the
   * loss's own slope by that day's state. Adds the slopes by the parameters to `byParameter`, and
   * returns those by the initial state, which the next call overwrites.
   */
  gradient(
    this: Rk4<DifferentiableSystem>,
    byCourse: readonly Float64Array[],
    byParameter: Float64Array,
  ): Float64Array {
    const byState = this.scratch[2].fill(0);
    for (let day = this.days; day >= 0; day--) {
      for (let i = 0; i < byState.length; i++) byState[i] += byCourse[day][i];
      if (day === 0) break;
      for (let step = this.stepsPerDay - 1; step >= 0; step--)
        this.retreat(byState, byParameter, day - 1, step);
    }
    return byState;
  }

  private advance(state: Float64Array, day: number, step: number): void {
    const { system, stages, stepsPerDay } = this;
    const rates = this.scratch[0];
    const length = 1 / stepsPerDay;
    const first = 4 * (day * stepsPerDay + step);
    const start = stages[first];
    const size = state.length;
    for (let i = 0; i < size; i++) start[i] = state[i];
    for (let stage = 0; stage < 3; stage++) {
      system.rates(stages[first + stage], rates, day, day + (step + REACH[stage]) * length);
      const share = SHARE[stage] * length;
      const next = stages[first + stage + 1];
      const reach = REACH[stage + 1] * length;
      for (let i = 0; i < size; i++) {
        const rate = rates[i];
        state[i] += share * rate;
        next[i] = start[i] + reach * rate;
      }
    }
    system.rates(stages[first + 3], rates, day, day + (step + 1) * length);
    for (let i = 0; i < size; i++) state[i] += SHARE[3] * length * rates[i];
  }

  /** Turns the slopes by the state after a step into those by the state before it. */
  private retreat(
    this: Rk4<DifferentiableSystem>,
    byState: Float64Array,
    byParameter: Float64Array,
    day: number,
    step: number,
  ): void {
    const { system, stages, stepsPerDay } = this;
    const byRates = this.scratch[0];
    const byStage = this.scratch[1];
    const length = 1 / stepsPerDay;
    const first = 4 * (day * stepsPerDay + step);
    const byEnd = this.scratch[3];
    for (let i = 0; i < byState.length; i++) {
      byEnd[i] = byState[i];
      byStage[i] = 0;
    }
    for (let stage = 3; stage >= 0; stage--) {
      const share = SHARE[stage] * length;
      const reach = stage === 3 ? 0 : REACH[stage + 1] * length;
      for (let i = 0; i < byState.length; i++) {
        byRates[i] = share * byEnd[i] + reach * byStage[i];
        byStage[i] = 0;
      }
      const time = day + (step + REACH[stage]) * length;
      system.pullBack(stages[first + stage], byRates, byStage, byParameter, day, time);
      for (let i = 0; i < byState.length; i++) byState[i] += byStage[i];
    }
  }
}
