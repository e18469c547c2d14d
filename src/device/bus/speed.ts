// Measures how quick this board is, so that a slow one does not pay for a fast one's padding.
import { now } from "../natives.js";

/** A native function is timed on this many elements, so that the call around them adds under a fifth. */
export const ELEMENTS = 500;
/** An interrupt can only make a run longer, so the shortest is the true one. */
const RUNS = 3;

/**
 * The seconds that `run` takes with these arguments. If the clock stands still or steps back, this is 0 or less. The
 * caller then takes the board for the quickest there is, which is safe on any.
 */
export function shortestRun<A, B, C>(run: (a: A, b: B, c: C) => unknown, a?: A, b?: B, c?: C): number {
  let seconds = 1;
  for (let count = 0; count < RUNS; count++) {
    const start = now();
    run(a!, b!, c!);
    seconds = Math.min(seconds, now() - start);
  }
  return seconds;
}
