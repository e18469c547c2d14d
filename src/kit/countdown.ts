// Counts seconds down, by the ticks of an interval. An interval does not drift, and `setTime` does not move it.
import type { Countdown } from "./api.js";
import { checkNumber, checkFunction, LIMIT } from "./check.js";
import { update } from "./display.js";
import { uses } from "./fitting.js";
import { stayAwake } from "./standby.js";
import { msSince, replaceTimer, type Timer } from "./timers.js";

/** A jump of the clock brings one tick forward, so it costs no more than this. */
const TICK_MS = 250;
/** The board has no second clock. A gap up to this long is taken for a busy app, and a longer one for a jump. */
const MAX_BLOCK_MS = 10_000;

export function countdown(seconds: number, done?: () => void): Countdown {
  let leftMs = checkNumber("seconds", seconds, 0) * 1000;
  if (done !== undefined) checkFunction("done", done);
  let isOver = false;
  let timer: Timer = undefined;
  let periodMs = 0;
  /** When `leftMs` was right. */
  let countedAt = 0;
  /** Set by a late tick, which cannot tell if the app has blocked or the clock was set. */
  let lateAt = 0;

  const count = (passedMs: number, until: number): void => {
    leftMs = Math.max(leftMs - passedMs, 0);
    state.left = Math.ceil(leftMs / 1000);
    countedAt = until;
    lateAt = 0;
  };

  /** Starts the interval anew, with a short first tick that brings the others in step with the seconds. */
  const run = (isRunning: boolean): void => {
    if (uses.standby && isRunning != state.running) stayAwake(isRunning ? 1 : -1);
    // The build writes true and false as digits, and the app should see a boolean.
    state.running = !!isRunning;
    periodMs = leftMs && (leftMs % TICK_MS || TICK_MS);
    timer = replaceTimer(timer, isRunning && tick, periodMs, true);
  };

  const tick = (): void => {
    const before = state.left;
    const gapMs = msSince(countedAt);
    const hasJumped = gapMs > MAX_BLOCK_MS;
    if (!hasJumped && !lateAt && gapMs > periodMs + TICK_MS) {
      lateAt = getTime();
      return;
    }
    // After a block, the ticks that were missed follow at once. They are counted in one go, and dropped.
    const hasBlocked = !hasJumped && lateAt && msSince(lateAt) < periodMs / 2;
    const passedMs = hasBlocked ? gapMs : lateAt ? 2 * periodMs : periodMs;
    const isClockSure = hasBlocked || !(hasJumped || lateAt);
    // A tick counts up to when it was due, so that a later pause or block loses none of its delay.
    count(passedMs, isClockSure ? Math.min(countedAt + passedMs / 1000, getTime()) : getTime());
    isOver = !leftMs;
    if (isOver || hasJumped || hasBlocked || periodMs != TICK_MS) run(!isOver);
    if (isOver || state.left != before) update(isOver && done);
  };

  const change = (isRunning: boolean, moreMs: number): void => {
    if (isOver || (isRunning == state.running && !moreMs)) return;
    const gapMs = msSince(countedAt);
    count((state.running && gapMs < MAX_BLOCK_MS ? gapMs : 0) - moreMs, getTime());
    run(isRunning);
  };

  const state = {
    left: 0,
    running: false,
    pause: () => change(false, 0),
    resume: () => change(true, 0),
    add: (more: number) => change(state.running, checkNumber("seconds", more, -LIMIT) * 1000),
    stop: () => {
      change(false, -leftMs);
      isOver = true;
    },
  };
  state.resume();
  return state;
}
