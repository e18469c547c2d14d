// click, double, hold and repeat, made from a key's debounced edges.
import { LOST, scan } from "./scan.js";
import type { State } from "./state.js";
import { FIRST_KEY_TIMER, startTimer, stopTimer } from "./timers.js";

export function cancelGestures(panel: State, key: number): void {
  stopTimer(panel, FIRST_KEY_TIMER + key * 2);
  delete panel._canClick[key];
}

export function followGestures(panel: State, key: number, isDown: boolean): void {
  const name = panel._keyNames[key];
  const holdTimer = FIRST_KEY_TIMER + key * 2;
  const doubleTimer = holdTimer + 1;

  const stillHeld = (): void => {
    // Starting anew each time keeps a timer that ran late from catching up in a burst.
    startTimer(panel, holdTimer, panel._repeatMs, stillHeld);
    // The key may have been let go while the application blocked.
    if (!(panel._keyMasks[key] & ~scan(panel))) {
      panel.emit(panel._canClick[key] ? "hold" : "repeat", name);
      delete panel._canClick[key];
    }
  };

  if (isDown) {
    panel._canClick[key] = true;
    startTimer(panel, holdTimer, panel._holdMs, stillHeld);
    return;
  }
  if (panel._canClick[key] && panel._down < LOST) {
    panel.emit("click", name);
    if (panel._timers[doubleTimer]) {
      panel.emit("double", name);
      stopTimer(panel, doubleTimer);
    } else {
      startTimer(panel, doubleTimer, panel._doubleMs, () => stopTimer(panel, doubleTimer));
    }
  }
  cancelGestures(panel, key);
}
