// Debouncing, and the edges of keys and chords.
import { GESTURES, KEYS } from "./features.js";
import { cancelGestures, followGestures } from "./gestures.js";
import { LOST, scan } from "./scan.js";
import type { State } from "./state.js";
import { DEBOUNCE_TIMER, startTimer, stopTimer } from "./timers.js";

/** Takes `down` as the debounced reading and emits what that changes. */
export function accept(panel: State, down: number): void {
  const before = panel._down;
  const changed = before ^ down;
  const formed: number[] = [];
  panel._down = down;
  if (changed & LOST) panel.emit(down & LOST ? "lost" : "found");
  panel._keyMasks.forEach((mask, key) => {
    if (mask & changed && !(mask & ~down && mask & ~before)) {
      const isDown = !(mask & ~down);
      panel.emit(isDown ? "press" : "release", panel._keyNames[key]);
      if (GESTURES) followGestures(panel, key, isDown);
      if (GESTURES && panel._hasChords && isDown && mask & (mask - 1)) formed.push(mask);
    }
  });
  // A chord takes over the gestures of the keys and smaller chords within it.
  if (GESTURES && panel._hasChords) {
    formed.forEach((chord) => panel._keyMasks.forEach((mask, key) => {
      if (mask != chord && !(mask & ~chord)) cancelGestures(panel, key);
    }));
  }
}

// A change counts once a second scan, a debounce time later, agrees. That scan has a timer of
// its own, so the idle scan can be slow and a burst of late scans proves nothing.
function confirm(panel: State): void {
  const changed = scan(panel) ^ panel._down;
  const confirmed = panel._changing & changed;
  stopTimer(panel, DEBOUNCE_TIMER);
  accept(panel, panel._down ^ confirmed);
  panel._changing = changed ^ confirmed;
  if (panel._changing) startTimer(panel, DEBOUNCE_TIMER, panel._debounceMs, confirm);
}

export function poll(panel: State): void {
  const changed = scan(panel) ^ panel._down;
  if (panel._timers[DEBOUNCE_TIMER]) {
    panel._changing &= changed;
  } else if (changed) {
    panel._changing = changed;
    startTimer(panel, DEBOUNCE_TIMER, panel._debounceMs, confirm);
  }
}

export function pressed(this: State): string[] {
  return KEYS && this._allKeys ? this._keyNames.filter((_name, key) => !(this._keyMasks[key] & ~this._down)) : [];
}
