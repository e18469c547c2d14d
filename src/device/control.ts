// The chip's settings. A change resends everything: "on" alone could light the random RAM of a
// chip that has just lost power.
import { send, sendFrame, ZERO_BIT } from "./bus.js";
import { check, checkNumber } from "./check.js";
import { KEYS, POWER } from "./features.js";
import { show } from "./picture.js";
import { ADDRESS, WRITE_PWM } from "./protocol.js";
import type { State } from "./state.js";

export const MAX_BRIGHTNESS = 7;
const MAX_BACKLIGHT = 63;
export const PWM_REGISTERS = 4;

export function toLevel(name: string, value: number, max: number): number {
  return Math.round(E.clip(checkNumber(name, value), 0, max));
}

export function resend(panel: State): State {
  const isDark = POWER && panel._isDark;
  const off = panel._offCommand + panel._level;
  sendFrame(panel, panel._modeCommand);
  if (KEYS && panel._allKeys && isDark) {
    // After a change of mode the FD668 scans no keys until "on", so give it one with nothing to show.
    panel._ramWave.fill(ZERO_BIT);
    send(panel, panel._ramFrames);
    sendFrame(panel, off + panel._onBit);
    sendFrame(panel, off);
  }
  panel._sentWave = "";
  show(panel);
  if (panel._backlightCount) {
    sendFrame(panel, WRITE_PWM);
    sendFrame(panel, [ADDRESS, isDark ? new Uint8Array(PWM_REGISTERS) : panel._backlightLevels]);
  }
  sendFrame(panel, isDark ? off : off + panel._onBit);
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
  const wasDark = !!this._isDark;
  this._isDark = !on && on !== undefined;
  return this._isDark == wasDark ? this : resend(this);
}

export function backlight(this: State, channel: number, level: number): State {
  check(this._backlightCount && [3, 2, 0].slice(0, this._backlightCount).includes(channel), "channel", channel);
  if (this._backlightCount) {
    const before = this._backlightLevels[channel];
    this._backlightLevels[channel] = toLevel("level", level, MAX_BACKLIGHT);
    if (this._backlightLevels[channel] != before) resend(this);
  }
  return this;
}
