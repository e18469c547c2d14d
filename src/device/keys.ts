// The edges of keys and chords.
import { GESTURES, KEYS } from "./features.js";
import { followKey, muteChordMembers } from "./gestures.js";
import type { State } from "./state.js";
import { LOST } from "./wiring-keys.js";

/** Takes `down` as the debounced reading and emits what that changes. */
export function accept(panel: State, down: number): void {
  const before = panel._down;
  panel._down = down;
  if ((before ^ down) & LOST) panel.emit(down & LOST ? "lost" : "found");
  panel._keyMasks.forEach((mask, key) => {
    if (panel._chordMasks ? !(mask & ~down) != !(mask & ~before) : mask & (before ^ down)) {
      /*@__NOINLINE__*/ followKey(panel, key, !(mask & ~down));
    }
  });
  if (GESTURES && panel._chordMasks) {
    for (const chord of panel._chordMasks) if (!(chord & ~down)) muteChordMembers(panel, chord);
  }
}

export function pressed(this: State): string[] {
  return KEYS ? this._keyNames.filter((_name, key) => !(this._keyMasks[key] & ~this._down)) : [];
}
