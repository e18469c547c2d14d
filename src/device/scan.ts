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
export function scan(panel: State, first?: string, waves?: string[]): string {
  const play = panel._play;
  const sample = panel._sampleDio;
  // Appending to a string is quicker than arithmetic.
  let bits = "";
  panel._setDioMode("output");
  play(READ_REQUEST);
  panel._setDioMode("input_pullup");
  play(first || panel._firstKeyWave);
  // Sampling as late as can be, inside the next call, gives DIO the loop's own 15 µs to rise in.
  for (const wave of waves || panel._keyWaves) play(wave, (bits += sample()));
  if (!first && bits != panel._quietBits) /*@__NOINLINE__*/ debounce(panel, bits);
  return bits;
}

/** Where bit 7 is always 0, that bit is enough to ask for. */
function isGone(panel: State): unknown {
  return panel._replySize
    ? !scan(
        panel,
        PULSE,
        Array(panel._replySize - 1)
          .fill(PULSE)
          .concat(FRAME_END),
      ).includes("0")
    : +scan(panel, PULSE.repeat(8), [FRAME_END]);
}

// A change counts once a scan a debounce time later still sees it. That scan has a timer of its
// own, so the idle scan can be slow and a burst of late scans proves nothing.
function debounce(panel: State, bits: string, isDue?: boolean): void {
  let reading = parseInt(bits, 2);
  // Every key down looks like a chip that is gone. Only more of the reply tells them apart.
  const doubt = reading == panel._allKeys ? LOST : 0;
  if (panel._spareMask) reading &= ~panel._spareMask;
  // The slow questions wait for the second scan, to report a press in time. Till then a chip that was lost stays so.
  if (!isDue) reading = doubt & panel._down || reading | doubt;
  else if (doubt && isGone(panel)) reading = LOST;
  // Two KS lines with two keys down on each make a rectangle, and any corner of it may be a ghost.
  else if (
    panel._columnMasks &&
    (!panel._hasManyKeys || reading & (reading - 1)) &&
    panel._columnMasks.filter((column) => reading & column & ((reading & column) - 1))[1]
  )
    reading &= panel._down;

  let changed = reading ^ panel._down;
  let lasting = changed & panel._changing;
  if (isDue) {
    accept(panel, lasting);
    changed ^= lasting;
    lasting = 0;
  }
  panel._quietBits = changed || reading < doubt ? "" : bits;
  panel._changing = lasting || changed;
  if (!lasting) {
    const confirm = (): void => debounce(panel, scan(panel, panel._firstKeyWave), true);
    setTimer(panel, DEBOUNCE_TIMER, changed && confirm, panel._debounceMs);
  }
}
