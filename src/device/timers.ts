// A panel's timers. Each has a slot, so that `close` finds them all and no stale id is ever cleared.
// All timing is done with timers, because getTime() jumps when the clock is set.
import type { State } from "./state.js";

export const POLL_TIMER = 0;
export const REFRESH_TIMER = 1;
export const DEBOUNCE_TIMER = 2;
export const SCROLL_TIMER = 3;
export const BLINK_TIMER = 4;
/** A key's slot for hold and repeat is its mask past this one. Its slot for a double click is its mask negated. */
export const FIRST_HOLD_TIMER = 5;

type Action = (panel: State) => unknown;

/** Stops the slot's timer. Given an action, runs that every `ms` from now. */
export function setTimer(panel: State, slot: number, action?: Action | false | 0, ms?: number): void {
  if (panel._timers[slot]) clearInterval(panel._timers[slot] as number);
  panel._timers[slot] = action && setInterval(action, ms!, panel);
}
