// A key's debounced edges, and the click, double, hold and repeat that are made from them.
import { GESTURES } from "./features.js";
import type { KeyEvent } from "./api.js";
import type { State } from "./state.js";
import { FIRST_HOLD_TIMER, setTimer } from "./timers.js";
import { LOST } from "./wiring-keys.js";

export function followKey(panel: State, mask: number, changed: number): void {
  const isDown = !(mask & ~panel._down);
  const emit = (event: KeyEvent): void => panel.emit(event, panel._keyNames[panel._keyMasks.indexOf(mask)]);
  const stillHeld = (): void => {
    // Starting anew each time keeps a timer that ran late from catching up in a burst.
    setTimer(panel, FIRST_HOLD_TIMER + mask, stillHeld, panel._repeatMs);
    // The scan's timer is older and runs first, so a release while the application blocked shows here.
    if (!(mask & panel._changing)) {
      emit(panel._canClick[mask] ? "hold" : "repeat");
      panel._canClick[mask] = false;
    }
  };

  // A chord that was not whole before and is not now has no edge.
  if (panel._chordMasks && !isDown && mask & ~(panel._down ^ changed)) return;
  emit(isDown ? "press" : "release");
  if (!GESTURES) return;
  if (panel._canClick[mask] && panel._down < LOST) {
    emit("click");
    if (panel._timers[-mask]) emit("double");
    setTimer(panel, -mask, !panel._timers[-mask] && ((): void => setTimer(panel, -mask)), panel._doubleMs);
  }
  panel._canClick[mask] = isDown;
  setTimer(panel, FIRST_HOLD_TIMER + mask, isDown && stillHeld, panel._holdMs);
}

/** A chord that is down takes over the gestures of the keys and smaller chords within it. */
export function muteChordMembers(panel: State, chord: number): void {
  for (const mask of panel._keyMasks) {
    if (mask != chord && !(mask & ~chord)) {
      panel._canClick[mask] = false;
      setTimer(panel, FIRST_HOLD_TIMER + mask);
    }
  }
}
