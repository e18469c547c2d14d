// The panel's timers, each in a slot of its own. All timing is by timers, since getTime() jumps when the clock is set.
//
// The board keeps the slots of each STB pin's latest panel. That lets the next `connect` stop them, and tells a panel
// that it has been replaced.
import { pins } from "./config.js";
import { STB } from "./pins.js";

export const REFRESH_TIMER = 0;
export const SCAN_TIMER = 1;
export const DEBOUNCE_TIMER = 2;
export const BLINK_TIMER = 3;
/** Plus the scroll's first digit. */
export const SCROLL_TIMERS = 4;
/** Plus twice the key's index. */
export const HOLD_TIMERS = 20;
export const DOUBLE_TIMERS = 21;

/** Timer objects and not ids, because after a bare clearInterval() an id may be one of the app's. */
type Slots = Record<number | string, unknown>;

const board = global["\xff"];
const claim = "TM16xx" + pins[STB];
let timers = board[claim] as Slots;

export function isInCharge(): boolean {
  return board[claim] === timers;
}

export function isRunning(slot: number): boolean {
  return board.timers.indexOf(timers[slot]) >= 0;
}

/** Stops the slot's timer. Given an action, runs that every `ms` from now. */
export function setTimer(slot: number | string, action?: (() => unknown) | false | 0, ms?: number): void {
  const id = board.timers.indexOf(timers[slot]);
  if (id >= 0) clearInterval(id);
  timers[slot] = action && isInCharge() && board.timers[setInterval(action, ms!)];
}

export function stopTimers(): void {
  for (const slot in timers) setTimer(slot);
}

stopTimers();
board[claim] = timers = {};
