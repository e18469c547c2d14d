// Presses of an exact length, at every phase of the driver's work.

/** Connect with this, so that the sweep meets the refresh too. Like the default, it is a whole number of scans. */
export const SWEEP_REFRESH_MS = 150;
/** Each round starts this much later in the cycle of scans and refreshes. */
const STEP_MS = 1.25;
const PRESS_MS = 60;
const BLIP_MS = 9.9;
const BLIP_AFTER_MS = 75;
/** A round is set up this long before its press, since a wait may overrun. */
const LEAD_MS = 20;

/**
 * Presses `name` once a round, and `blipping` for too short a time. `events` must fill with `{ name, ms }` for each
 * press that is reported. Gives, for each round, the names that were reported and the delay of the last.
 * A round lasts `cycles` refreshes.
 */
export function sweepPresses({ board, panel, events }, name, blipping, cycles = 1) {
  const nowMs = () => board.ns() / 1e6;
  const periodMs = cycles * SWEEP_REFRESH_MS + STEP_MS;
  const firstMs = nowMs() + periodMs;
  return Array.from({ length: SWEEP_REFRESH_MS / STEP_MS }, (_, round) => {
    const startMs = firstMs + round * periodMs;
    const afterMs = startMs - nowMs();
    // A real chip's clock drifts against the board's. The worst is a press that just misses one of its samples.
    panel.chip.poweredNs = (startMs - 0.01 - 1000) * 1e6;
    panel.press(name, { afterMs });
    panel.release(name, { afterMs: afterMs + PRESS_MS });
    if (blipping) {
      panel.press(blipping, { afterMs: afterMs + BLIP_AFTER_MS });
      panel.release(blipping, { afterMs: afterMs + BLIP_AFTER_MS + BLIP_MS });
    }
    board.wait(afterMs + periodMs - LEAD_MS);
    const reported = events.splice(0);
    return { names: reported.map((event) => event.name), delayMs: reported.at(-1)?.ms - startMs };
  });
}
