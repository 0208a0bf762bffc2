import type { Optimum } from './bounded-quadratic';
import type { Objective } from './bounded-quasi-newton';

export interface AdamOptions {
  /** The learning rate: about the most that one step moves any unknown. */
  readonly rate: number;
  readonly iterations: number;
  /** The last share of the iterations, over which the rate falls evenly to 0. The default is none. */
  readonly cooling?: number;
  /** Converged: the last tenth of the iterations lowered the least value by no more than this. */
  readonly tolerance?: { readonly relative: number; readonly absolute: number };
  /** Called every few hundred iterations with the share that is done. */
  readonly onProgress?: (share: number) => void;
}

const SLOPE_MEMORY = 0.9;
const SQUARE_MEMORY = 0.999;
const LEAST_SCALE = 1e-8;
const PROGRESS_EVERY = 250;

/**
 * Adam (Kingma and Ba 2014) with its usual constants. Its steps do not always go downhill, so the
 * result is the least point seen and not the last. Where the objective is not finite the search
 * goes back to that point and halves its rate.
 *
 * @example adam((x, g) => ((g[0] = 2 * x[0]), x[0] ** 2), [3], { rate: 0.1, iterations: 500 }).point // [0]
 */
export function adam(objective: Objective, start: ArrayLike<number>, options: AdamOptions): Optimum {
  const { iterations, cooling = 0, tolerance = { relative: 0.01, absolute: 1e-12 }, onProgress } = options;
  const point = Float64Array.from(start);
  const best = point.slice();
  const [gradient, slopes, squares] = [0, 1, 2].map(() => new Float64Array(point.length));
  const lastTenth = Math.floor(0.9 * iterations);
  let { rate } = options;
  let least = Infinity;
  let leastBefore = Infinity;

  for (let step = 1; step <= iterations; step++) {
    if (step % PROGRESS_EVERY === 0) onProgress?.(step / iterations);
    const value = objective(point, gradient);
    if (value < least) {
      least = value;
      best.set(point);
    }
    if (step === lastTenth) leastBefore = least;
    if (!Number.isFinite(value)) {
      if (least === Infinity) return { point: best, value: least, iterations: step, converged: false };
      point.set(best);
      slopes.fill(0);
      rate /= 2;
      continue;
    }
    const warmth = Math.min(1, (iterations + 1 - step) / (cooling * iterations));
    const stride = (rate * warmth) / (1 - SLOPE_MEMORY ** step);
    const unbias = 1 / (1 - SQUARE_MEMORY ** step);
    for (let i = 0; i < point.length; i++) {
      slopes[i] += (1 - SLOPE_MEMORY) * (gradient[i] - slopes[i]);
      squares[i] += (1 - SQUARE_MEMORY) * (gradient[i] * gradient[i] - squares[i]);
      point[i] -= (stride * slopes[i]) / (Math.sqrt(squares[i] * unbias) + LEAST_SCALE);
    }
  }
  const converged = leastBefore - least <= tolerance.relative * Math.abs(least) + tolerance.absolute;
  return { point: best, value: least, iterations, converged };
}
