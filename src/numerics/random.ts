import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** A reproducible stream of random numbers. */
export interface Random {
  /** From 0 up to, but not including, 1. */
  uniform(): number;
  /** Mean 0, standard deviation 1. */
  normal(): number;
  poisson(mean: number): number;
}

/** Above this mean a Poisson count is drawn from its normal approximation. */
const LARGE_MEAN = 60;

/** The same seed gives the same stream on every machine. */
export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  generator.jump(); // Small seeds all begin with nearly the same draws.
  const uniform = (): number => uniformFloat64(generator);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());

  function poisson(mean: number): number {
    if (mean > LARGE_MEAN) return Math.max(0, Math.round(mean + Math.sqrt(mean) * normal()));
    let count = 0;
    let chance = Math.exp(-mean);
    for (let left = uniform() - chance; left > 0 && chance > 0; left -= chance) chance *= mean / ++count;
    return count;
  }

  return { uniform, normal, poisson };
}
