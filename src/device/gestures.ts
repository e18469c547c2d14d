// Click, double, hold and repeat, made from a key's debounced edges.
import { plan, settings } from "./config.js";
import { panel } from "./panel.js";
import { reading } from "./scan.js";
import { DOUBLE_TIMERS, HOLD_TIMERS, isRunning, setTimer } from "./timers.js";

const HELD = 1;
/** A chord has taken over its gestures. */
const MUTED = 2;

/** By its mask, for each key and chord that is past its first moments. A release takes it out. */
const stages: number[] = [];

export function followGestures(key: number, isDown: boolean, isLost: number, scanAgain: () => void): void {
  const mask = plan.keyMasks[key];
  const holdTimer = HOLD_TIMERS + 2 * key;
  const name = plan.keyNames[key];

  const stillHeld = (): void => {
    // Starting anew each time keeps a timer that ran late from catching up in a burst.
    setTimer(holdTimer, stillHeld, settings.repeatMs);
    // A scan of its own, because the key may have been let go while the app blocked or the panel slept.
    scanAgain();
    if (stages[mask] == MUTED || mask & ~reading) return;
    panel.emit(stages[mask] == HELD ? "repeat" : "hold", name);
    stages[mask] = HELD;
  };

  // A press whose timer was stopped, as `sleep` and `close` do, ends in no click.
  if (!isDown && !stages[mask] && !isLost && isRunning(holdTimer)) {
    const doubleTimer = DOUBLE_TIMERS + 2 * key;
    const isSecond = isRunning(doubleTimer);
    panel.emit("click", name);
    if (isSecond) panel.emit("double", name);
    setTimer(doubleTimer, !isSecond && ((): void => setTimer(doubleTimer)), settings.doubleMs);
  }
  if (!isDown) delete stages[mask];
  else if (plan.hasChords && mask & (mask - 1))
    for (const member of plan.keyMasks) if (member != mask && !(member & ~mask)) stages[member] = MUTED;
  setTimer(holdTimer, isDown && stillHeld, settings.holdMs);
}
