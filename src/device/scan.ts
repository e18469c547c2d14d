// From the chip's reply to a debounced reading.
import { accept } from "./keys.js";
import type { State } from "./state.js";
import { DEBOUNCE_TIMER, setTimer } from "./timers.js";
import { FRAME_END, PULSE, READ_REQUEST } from "./waves.js";
import { LOST } from "./wiring-keys.js";

/**
 * Plays `first`, then reads a bit of the key reply before each of `waves`. Called with the panel
 * alone it is the periodic scan, which ends here unless something has changed.
 */
export function scan(panel: State, first?: string, waves?: string[]): string | true | void {
  const play = panel._play;
  const sample = panel._sampleDio;
  // Appending to a string is quicker than arithmetic.
  let bits = "";
  panel._setDioMode("output");
  play(READ_REQUEST);
  panel._setDioMode("input_pullup");
  play(first || panel._firstKeyWave);
  for (const wave of waves || panel._keyWaves) {
    // Sampling at the top of the loop spends the loop's own time, 15 µs or more, on DIO's rise.
    bits += sample();
    play(wave);
  }
  return first ? bits : bits == panel._quietBits || /*@__NOINLINE__*/ debounce(panel, bits);
}

// A change counts once a scan a debounce time later still sees it. That scan has a timer of its
// own, so the idle scan can be slow and a burst of late scans proves nothing.
function debounce(panel: State, bits: string, isDue?: boolean): void {
  let reading = parseInt(bits, 2);
  const isLost = reading == panel._allKeys
    && !(scan(panel, PULSE, Array(panel._replySize - 1).fill(PULSE).concat(FRAME_END)) as string).includes("0");
  // With every key down, the next scan must again tell them from a chip that is gone.
  const canRest = isLost || reading != panel._allKeys;
  // Two KS lines with two keys down on each make a rectangle, and any corner of it may be a ghost.
  if (panel._columnMasks && panel._columnMasks.filter((column) => reading & column & ((reading & column) - 1))[1]) reading &= panel._down;
  if (panel._spareMask) reading &= ~panel._spareMask;

  let changed = (isLost ? LOST : reading) ^ panel._down;
  let lasting = changed & panel._changing;
  if (isDue) {
    accept(panel, panel._down ^ lasting);
    changed ^= lasting;
    lasting = 0;
  }
  panel._quietBits = canRest && !changed ? bits : "";
  panel._changing = lasting || changed;
  if (!lasting) {
    const confirm = (): void => debounce(panel, scan(panel, panel._firstKeyWave) as string, true);
    setTimer(panel, DEBOUNCE_TIMER, changed && confirm, panel._debounceMs);
  }
}
