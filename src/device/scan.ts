// One look at the keys: the reply, less ghosts, or word that the chip is gone.
import { readReply, waveToBit } from "./bus.js";
import type { State } from "./state.js";

/** The reading of a chip that does not answer. It is above every key's bit, and is debounced like one. */
export const LOST = 1 << 24;

export function scan(panel: State): number {
  const reading = readReply(panel, panel._keyWaves, panel._pulsesAfter);
  if (reading == panel._allKeys) {
    const wholeReply = readReply(panel, new Array<string>(panel._replySize).fill(waveToBit(1)), 0);
    if (wholeReply + 1 == Math.pow(2, panel._replySize)) return LOST;
  }
  // Two KS lines with two keys down on each make a rectangle, and any corner of it may be a ghost.
  if (panel._columnMasks && reading & ~panel._down) {
    const crowded = panel._columnMasks.filter((column) => reading & column & ((reading & column) - 1));
    if (crowded.length > 1) return reading & panel._down;
  }
  return reading;
}
