// Measures how quick this board is, so that a slow one does not pay for a fast one's padding.
import { now, toBytes } from "../natives.js";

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

/** Over a third of a software SPI's time goes on storing what it read, and so is no part of any phase. */
export const SAMPLE_MARGIN = 1.6;
/** No board samples a byte in less. */
const MIN_BYTE_US = 0.7;

/**
 * A string in one piece of memory takes the same time for each byte. Any other takes longer the longer it is.
 * @inline
 */
export function inOnePiece(text: string): string {
  return E.toString(toBytes(text));
}

/** The time that a software SPI takes for a byte. It keeps its output high meanwhile. */
export function sampleMicroseconds(spi: SPI): number {
  return Math.max(shortestRun(spi.send.bind(spi), inOnePiece("\xff".repeat(ELEMENTS))) * (1e6 / ELEMENTS), MIN_BYTE_US);
}
