// A panel's timers. Each has a slot, so that `close` finds them all and no stale id is ever cleared.
// All timing is done with timers, because getTime() jumps when the clock is set.
import type { State } from "./state.js";

export const POLL_TIMER = 0;
export const REFRESH_TIMER = 1;
export const DEBOUNCE_TIMER = 2;
export const SCROLL_TIMER = 3;
export const BLINK_TIMER = 4;
/** From here on each key has two slots: hold or repeat, and double click. */
export const FIRST_KEY_TIMER = 5;

export function stopTimer(panel: State, slot: number): void {
  if (panel._timers[slot]) clearInterval(panel._timers[slot]);
  delete panel._timers[slot];
}

/** Runs `action` every `ms` from now, in place of whatever the slot held. */
export function startTimer(panel: State, slot: number, ms: number, action: (panel: State) => unknown): void {
  stopTimer(panel, slot);
  panel._timers[slot] = setInterval(action, ms, panel);
}
