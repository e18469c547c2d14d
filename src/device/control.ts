// The chip's settings. A change resends everything: "on" alone could light the random RAM of a
// chip that has just lost power.
import { claimPins, frame } from "./bus.js";
import { check } from "./check.js";
import { GESTURES, KEYS, POWER } from "./features.js";
import { accept } from "./keys.js";
import { blankRamFrames, show } from "./picture.js";
import { ADDRESS, PWM_REGISTERS, WRITE_PWM } from "./protocol.js";
import type { State } from "./state.js";
import { setTimer } from "./timers.js";
import { LOST } from "./wiring-keys.js";

const MAX_BRIGHTNESS = 7;
const MAX_BACKLIGHT = 63;

function toLevel(name: string, value: number, max: number): number {
  check(value === +value, name, value);
  return Math.round(E.clip(value, 0, max));
}

export function resend(panel: State): State {
  const isDark = POWER && panel._isDark;
  const off = panel._offCommand + panel._level;
  claimPins(panel);
  panel._play(frame(panel._modeCommand));
  // Such a chip needs an "on" after a change of mode, so it gets one with nothing to show.
  if (KEYS && panel._scansOnlyAfterOn && isDark) panel._play([blankRamFrames(panel), frame(off + panel._onBit), frame(off)]);
  panel._sent = "";
  show(panel);
  if (panel._backlightChannels) {
    panel._play([frame(WRITE_PWM), frame([ADDRESS, isDark ? new Uint8Array(PWM_REGISTERS) : panel._backlightLevels])]);
  }
  panel._play(frame(isDark ? off : off + panel._onBit));
  return panel;
}

export function refresh(this: State): State {
  return resend(this);
}

export function brightness(this: State, level: number): State {
  const before = this._level;
  this._level = toLevel("brightness", level, MAX_BRIGHTNESS);
  return this._level == before ? this : resend(this);
}

export function power(this: State, on?: boolean): State {
  const wasLit = !this._isDark;
  this._isDark = !on && on !== undefined;
  return this._isDark == wasLit ? resend(this) : this;
}

export function backlight(this: State, channel: number, level: number): State {
  check(this._backlightChannels && this._backlightChannels.includes(channel), "channel", channel);
  if (this._backlightChannels) {
    const before = this._backlightLevels[channel];
    this._backlightLevels[channel] = toLevel("level", level, MAX_BACKLIGHT);
    if (this._backlightLevels[channel] != before) resend(this);
  }
  return this;
}

export function close(this: State): State {
  if (KEYS) {
    // Keys that are down get their release, and no click.
    if (GESTURES) this._canClick = [];
    accept(this, this._down & LOST);
  }
  for (const slot in this._timers) setTimer(this, slot as never);
  this._isDark = true;
  return resend(this);
}
