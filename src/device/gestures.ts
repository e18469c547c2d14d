// A key's debounced edges, and the click, double, hold and repeat that are made from them.
import { GESTURES } from "./features.js";
import type { KeyEvent } from "./api.js";
import type { State } from "./state.js";
import { FIRST_HOLD_TIMER, setTimer } from "./timers.js";
import { LOST } from "./wiring-keys.js";

export function followKey(panel: State, key: number, isDown: boolean): void {
  const emit = (event: KeyEvent): void => panel.emit(event, panel._keyNames[key]);
  const stillHeld = (): void => {
    // Starting anew each time keeps a timer that ran late from catching up in a burst.
    setTimer(panel, FIRST_HOLD_TIMER + key, stillHeld, panel._repeatMs);
    // The scan's timer is older and runs first, so a release while the application blocked shows here.
    if (!(panel._keyMasks[key] & panel._changing)) {
      emit(panel._canClick[key] ? "hold" : "repeat");
      panel._canClick[key] = false;
    }
  };

  emit(isDown ? "press" : "release");
  if (!GESTURES) return;
  if (panel._canClick[key] && panel._down < LOST) {
    emit("click");
    if (panel._timers[~key]) emit("double");
    setTimer(panel, ~key, !panel._timers[~key] && ((): void => setTimer(panel, ~key)), panel._doubleMs);
  }
  panel._canClick[key] = isDown;
  setTimer(panel, FIRST_HOLD_TIMER + key, isDown && stillHeld, panel._holdMs);
}

/** A chord that is down takes over the gestures of the keys and smaller chords within it. */
export function muteChordMembers(panel: State, chord: number): void {
  panel._keyMasks.forEach((mask, key) => {
    if (mask != chord && !(mask & ~chord)) {
      panel._canClick[key] = false;
      setTimer(panel, FIRST_HOLD_TIMER + key);
    }
  });
}
