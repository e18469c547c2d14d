// Click, double, hold and repeat, made from a key's debounced edges.
import { plan, settings } from "../config.js";
import { uses } from "../fitting.js";
import { now } from "../natives.js";
import { LOST } from "../plan/keys.js";
import { pending } from "./debounce.js";
import { HOLD_TIMERS, isRunning, panel, setTimer } from "../timers.js";

/** Until a key counts as held, its timer ticks this often, to notice if the app blocks. */
const WATCH_MS = 50;
/** With this long between two ticks, the key may have been let go and pressed again unseen. */
const BLOCKED_MS = 150;

const HELD = 1;
/** A chord has taken over its gestures. */
const MUTED = 2;

/** By its mask, the stage of each key and chord that is past its first moments. A release takes it out. */
const stages: number[] = [];
/** The key or chord whose next click may be a double, and when it clicked. */
let clickedMask = 0;
let clickedAt: number;

/** A press of any other key ends the wait for a double. A chord's own keys do not. */
export function endOtherDouble(pressedMask: number): void {
  if (pressedMask & ~clickedMask) clickedMask = 0;
}

/**
 * Follows a press, which comes with a way to scan the keys, or a release. A key's timer runs from the one to the other.
 * If `sleep`, `close` or the loss of the chip stops it sooner, that press ends in no gesture.
 * @cold
 */
export function followGestures(key: number, scanAgain?: () => unknown): void {
  const mask = plan.keyMasks[key];
  const name = plan.keyNames[key];
  const timer = HOLD_TIMERS + key;
  const isDown = !!scanAgain;
  let tickedAt = now();
  let leftMs = settings.holdMs;

  if (isDown) {
    if (plan.hasChords && mask & (mask - 1))
      for (const member of plan.keyMasks) if (member != mask && !(member & ~mask)) stages[member] = MUTED;
  } else if (!stages[mask] && isRunning(timer)) {
    panel.emit("click", name);
    if (uses.double) {
      const isDouble = mask == clickedMask && Math.abs(tickedAt - clickedAt) * 1000 < settings.doubleMs;
      if (isDouble) panel.emit("double", name);
      clickedMask = isDouble ? 0 : mask;
      clickedAt = tickedAt;
    }
  }
  if (!isDown) delete stages[mask];
  // In a variable, `tick` would make a cycle, and collecting those would now and then delay a press.
  setTimer(
    timer,
    isDown &&
      !stages[mask] &&
      function tick(): void {
        if (plan.hasChords && stages[mask] == MUTED) return setTimer(timer);
        const passedMs = Math.abs(now() - tickedAt) * 1000;
        tickedAt = now();
        leftMs = stages[mask] ? 0 : passedMs > BLOCKED_MS ? settings.holdMs : leftMs - passedMs;
        // Starting anew each time keeps a timer that ran late from catching up.
        setTimer(timer, tick, leftMs > 0 ? Math.min(leftMs, WATCH_MS) : settings.repeatMs);
        if (leftMs > 0) return;
        // It makes a scan of its own, because the key may have been let go since the last.
        scanAgain!();
        if (pending & (mask | LOST) || stages[mask] == MUTED || !isRunning(timer)) return;
        panel.emit(stages[mask] ? "repeat" : "hold", name);
        stages[mask] = HELD;
      },
    Math.min(leftMs, WATCH_MS),
  );
}
