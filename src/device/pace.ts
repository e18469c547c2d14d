// Measures how quick this board is, so that a slow one does not pay for a fast one's padding.

/** Enough that the call around them adds under a fifth to their time. */
const ELEMENTS = 500;
/** An interrupt can only make a run longer, so the shortest is the true one. */
const RUNS = 3;
const ALL_HIGH = -1;

/** The microseconds that `play` takes for each element of an array of this kind. It moves no line from idle. */
export function microsecondsEach<T extends IntegerArray>(
  play: (data: T) => unknown,
  Kind: new (length: number) => T,
): number {
  const idle = new Kind(ELEMENTS);
  let seconds = 1;
  idle.fill(ALL_HIGH);
  for (let run = 0; run < RUNS; run++) {
    const start = getTime();
    play(idle);
    seconds = Math.min(seconds, getTime() - start);
  }
  return seconds * (1e6 / ELEMENTS);
}
