// The panel's timers, each in a slot of its own. All timing is by timers, since getTime() jumps when the clock is set.
//
// The board keeps the slots of each STB pin's latest panel. The next `connect` empties them, which stops that panel's
// timers and tells it that it has been replaced.
import { pins } from "./config.js";
import { startTimer } from "./natives.js";
import { STB } from "./pins.js";

/** This slot holds no timer, only `true`. */
const IN_CHARGE = 0;
export const REFRESH_TIMER = 1;
export const SCAN_TIMER = 2;
export const DEBOUNCE_TIMER = 3;
export const BLINK_TIMER = 4;
/** Plus the scroll's first digit. */
export const SCROLL_TIMERS = 5;
/** Plus twice the key's index. */
export const HOLD_TIMERS = 21;
export const DOUBLE_TIMERS = 22;

const board = global["\xff"];
const running = board.timers;
const claim = "TM16xx" + pins[STB];
/** Timer objects and not ids, because after a bare clearInterval() an id may be one of the app's. */
let timers = board[claim] as unknown[];

export function isInCharge(): unknown {
  return timers[IN_CHARGE];
}

export function isRunning(slot: number): boolean {
  return running.indexOf(timers[slot]) >= 0;
}

/** Stops the slot's timer. Given an action, runs that every `ms` from now. */
export function setTimer(slot: number, action?: (() => unknown) | false | 0, ms?: number): void {
  const id = running.indexOf(timers[slot]);
  if (id >= 0) clearInterval(id);
  timers[slot] = action && isInCharge() && running[startTimer(action, ms!)];
}

export function stopTimers(): void {
  for (const slot in timers) if (+slot > IN_CHARGE) setTimer(+slot);
}

for (const formerSlot in timers) setTimer(+formerSlot);
board[claim] = timers = [true];
