// The chip's settings. A change resends everything: "on" alone could light the random RAM of a
// chip that has just lost power.
import { frame } from "./bus.js";
import { check } from "./check.js";
import { BRIGHTNESS, GESTURES, KEYS, POWER } from "./features.js";
import { accept } from "./keys.js";
import { blankRamFrames, show } from "./picture.js";
import { ADDRESS, CONTROL, PWM_REGISTERS, WRITE_PWM } from "./protocol.js";
import type { State } from "./state.js";
import { setTimer } from "./timers.js";
import { ALL_HIGH } from "./waves.js";
import { LOST } from "./wiring-keys.js";

const MAX_BRIGHTNESS = 7;
const MAX_BACKLIGHT = 63;

/** Sends everything. Given a control command, does so only if that is a change. */
export function resend(panel: State, control?: number): State {
  if (BRIGHTNESS || POWER) {
    if (control == panel._control) return panel;
    panel._control = control || panel._control;
  }
  // Each time, since a reboot may have reset the pins. High first: a fresh pin that is made an output drives low at once.
  digitalWrite(panel._pins, ALL_HIGH);
  for (const pin of panel._pins) pinMode(pin, "output");
  panel._play(frame(panel._modeCommand));
  // Such a chip needs an "on" after a change of mode, so in the dark it gets one with nothing to show.
  if (KEYS && POWER && panel._scansOnlyAfterOn && !(panel._control & panel._onBit)) {
    panel._play([blankRamFrames(panel), frame(panel._control | panel._onBit), frame(panel._control)]);
  }
  panel._sentChecksum = -1;
  show(panel);
  if (panel._backlightChannels) {
    panel._play([
      frame(WRITE_PWM),
      frame([ADDRESS, panel._control & panel._onBit ? panel._backlightLevels : new Uint8Array(PWM_REGISTERS)]),
    ]);
  }
  panel._play(frame(panel._control));
  return panel;
}

export function refresh(this: State): State {
  return resend(this);
}

export function brightness(this: State, level: number): State {
  check(level === +level, "brightness", level);
  return resend(this, (this._control & ~MAX_BRIGHTNESS) | CONTROL | Math.round(E.clip(level, 0, MAX_BRIGHTNESS)));
}

export function power(this: State, on?: boolean): State {
  return resend(this, on || on === undefined ? this._control | this._onBit : this._control & ~this._onBit);
}

export function backlight(this: State, channel: number, level: number): State {
  check(this._backlightChannels && this._backlightChannels.includes(channel), "channel", channel);
  if (this._backlightChannels) {
    const before = this._backlightLevels[channel];
    check(level === +level, "level", level);
    this._backlightLevels[channel] = Math.round(E.clip(level, 0, MAX_BACKLIGHT));
    if (this._backlightLevels[channel] != before) resend(this);
  }
  return this;
}

export function close(this: State): State {
  if (KEYS) {
    // Keys that are down get their release, and no click.
    if (GESTURES) this._canClick = [];
    accept(this, this._down & ~LOST);
  }
  for (const slot in this._timers) setTimer(this, slot as never);
  return resend(this, this._control & ~this._onBit);
}
