// The edges of keys and chords.
import { GESTURES, KEYS } from "./features.js";
import { followKey, muteChordMembers } from "./gestures.js";
import type { State } from "./state.js";
import { LOST } from "./wiring-keys.js";

/** Flips the `changed` bits of the debounced reading, and emits what follows. */
export function accept(panel: State, changed: number): void {
  panel._down ^= changed;
  if (changed & LOST) panel.emit(panel._down & LOST ? "lost" : "found");
  for (const mask of panel._keyMasks) if (mask & changed) /*@__NOINLINE__*/ followKey(panel, mask, changed);
  if (GESTURES && panel._chordMasks) {
    for (const chord of panel._chordMasks)
      if (chord & changed && !(chord & ~panel._down)) muteChordMembers(panel, chord);
  }
}

export function pressed(this: State): string[] {
  return KEYS ? this._keyNames.filter((_name, key) => !(this._keyMasks[key] & ~this._down)) : [];
}
