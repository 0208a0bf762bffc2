/**
 * Models work on log(count + CUSHION), so that growth is the same at every size, while a move from
 * 1 patient to 3 is not mistaken for a tripling epidemic.
 */
const CUSHION = 4;

export const toLog = (count: number): number => Math.log(count + CUSHION);

export const fromLog = (value: number): number => Math.max(Math.exp(value) - CUSHION, 0);

/** The size on that scale of one standard deviation of a Poisson count, taking the count to be at least 1. */
export const countingNoise = (count: number): number => Math.sqrt(count + 1) / (count + CUSHION);
