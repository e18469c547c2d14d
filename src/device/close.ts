import { resend } from "./control.js";
import { GESTURES, KEYS } from "./features.js";
import { accept } from "./keys.js";
import { LOST } from "./scan.js";
import type { State } from "./state.js";
import { stopTimer } from "./timers.js";

export function close(this: State): State {
  for (let slot = this._timers.length; slot--; ) stopTimer(this, slot);
  if (KEYS && this._allKeys) {
    // Keys that are down get their release, and no click.
    if (GESTURES) this._canClick = [];
    accept(this, this._down & LOST);
  }
  this._isDark = true;
  return resend(this);
}
