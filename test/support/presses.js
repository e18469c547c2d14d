// Presses of an exact length, at every phase of the driver's work.

/** Connect with this, so that the sweep meets the refresh too. Like the default, it is a whole number of scans. */
export const SWEEP_REFRESH_MS = 150;
/** The chip samples its keys every 10 ms, the driver every 25 ms. Each round starts this much later in all three cycles. */
const STEP_MS = 1.25;
const PRESS_MS = 60;
const BLIP_MS = 9.9;

/**
 * Presses `name` once a round, and `blipping` for too short a time. `events` must fill with `{ name, ms }` for each
 * press that is reported. Gives, for each round, the names that were reported and the delay of the last.
 */
export function sweepPresses({ board, panel, events }, name, blipping) {
  const nowMs = () => board.ns() / 1e6;
  const periodMs = SWEEP_REFRESH_MS + STEP_MS;
  const firstMs = nowMs() + periodMs;
  const starts = Array.from({ length: SWEEP_REFRESH_MS / STEP_MS }, (_, round) => firstMs + round * periodMs);
  for (const startMs of starts) {
    const afterMs = startMs - nowMs();
    panel.press(name, { afterMs });
    panel.release(name, { afterMs: afterMs + PRESS_MS });
    if (!blipping) continue;
    panel.press(blipping, { afterMs: afterMs + periodMs / 2 });
    panel.release(blipping, { afterMs: afterMs + periodMs / 2 + BLIP_MS });
  }
  board.wait(starts.at(-1) + periodMs - nowMs());
  return starts.map((startMs) => {
    const reported = events.filter(({ ms }) => ms >= startMs && ms < startMs + periodMs);
    return { names: reported.map((event) => event.name), delayMs: reported.at(-1)?.ms - startMs };
  });
}
