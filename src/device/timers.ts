// What keeps a panel alive: the object that the app holds, and its timers, each in a numbered slot.
//
// The board keeps the slots of the latest panel on each pin. The next `connect` on that pin empties them, which stops
// the earlier panel's timers and tells it that it has been replaced.
import type { KeyEvent, Panel, PanelEvent } from "./api.js";
import { pins } from "./config.js";
import { now } from "./natives.js";
import { OWN_PIN } from "./plan/three-wire-chips.js";

/** Each method returns it, and it emits the events. */
export const panel = {} as Panel & { emit(event: KeyEvent | PanelEvent, name?: string): void };

/** This slot holds no timer, only `true`. */
const IN_CHARGE = 0;
export const REFRESH_TIMER = 1;
export const BLINK_TIMER = 2;
/** Plus the scroll's first digit. */
export const SCROLL_TIMERS = 3;
/** The slots from here on are the keys'. */
export const SCAN_TIMER = 19;
export const DEBOUNCE_TIMER = 20;
/** Plus the key's index. */
export const HOLD_TIMERS = 21;

const board = global["\xff"];
const running = board.timers;
const claim = "TM16xx" + pins[OWN_PIN];
/** These are timer objects and not ids, because after a bare clearInterval() an id may belong to the app. */
export let timers = board[claim] as unknown[];

/** @inline */
export function isInCharge(): unknown {
  return timers[IN_CHARGE];
}

/** @inline */
export function isRunning(slot: number): boolean {
  return running.indexOf(timers[slot]) >= 0;
}

/** Stops the slot's timer. Given an action, runs that every `ms` from now. */
export function setTimer(slot: number, action?: (() => unknown) | false | 0, ms?: number): void {
  const id = timers[slot] ? running.indexOf(timers[slot]) : -1;
  if (id >= 0) clearInterval(id);
  timers[slot] = action && isInCharge() && running[setInterval(action, ms!)];
}

/**
 * Runs the action once, after `ms`, in a slot that has no timer running. This takes half the time of `setTimer`.
 * @inline
 */
export function setOneShot(slot: number, action: () => unknown, ms: number): void {
  timers[slot] = running[setTimeout(action, ms)];
}

/**
 * Whether an interval's tick is out of step with the one before. Espruino makes up for every tick that it has missed,
 * which never ends once SNTP has moved the clock on by years. So such an interval must be started anew.
 * @inline
 */
export function isOutOfStep(seconds: number, periodMs: number): boolean {
  return Math.abs(seconds * 1000 - periodMs) > periodMs / 2;
}

/** As `setTimer`, for an interval that neither drifts nor catches up. */
export function setSteadyTimer(slot: number, action: () => unknown, ms: number): void {
  let tickedAt = now();
  const tick = (): void => {
    if (isOutOfStep(now() - tickedAt, ms)) setSteadyTimer(slot, action, ms);
    tickedAt = now();
    action();
  };
  setTimer(slot, tick, ms);
}

for (const formerSlot in timers) setTimer(+formerSlot);
board[claim] = timers = [true];
