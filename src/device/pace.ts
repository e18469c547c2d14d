// Measures how quick this board is, so that a slow one does not pay for a fast one's padding.
import { now } from "./natives.js";

/** Enough that the call around them adds under a fifth to their time. */
export const ELEMENTS = 500;
/** An interrupt can only make a run longer, so the shortest is the true one. */
const RUNS = 3;

/** The microseconds that `play` takes for each of the ELEMENTS of `idle`, which should move no line. */
export function microsecondsEach<T>(play: (data: T) => unknown, idle: T): number {
  let seconds = 1;
  for (let run = 0; run < RUNS; run++) {
    const start = now();
    play(idle);
    seconds = Math.min(seconds, now() - start);
  }
  return seconds * (1e6 / ELEMENTS);
}
