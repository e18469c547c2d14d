// Brightness, power and backlights. A change resends everything, because "on" alone could light the random RAM of a
// chip that has just lost power.
import type { Panel } from "../api.js";
import { fullWave, loadSettings, resetPins } from "../bus/three-wire/index.js";
import { plan, settings } from "../config.js";
import { fail, toLevel } from "../plan/check.js";
import { MAX_BRIGHTNESS } from "../plan/options.js";
import { isInCharge, panel } from "../timers.js";
import { afterBatch, endBatchWith, show } from "./frame-buffer.js";

const MAX_BACKLIGHT = 63;
const BACKLIGHT_REGISTERS = 4;

let level = settings.brightness;
let isOn = true;
const backlightLevels = (plan.backlightChannels && new Uint8Array(BACKLIGHT_REGISTERS)) as Uint8Array;

/** This only plays a wave that is ready, so that it is too short to make a key scan late. */
export function resend(): Panel {
  if (isInCharge()) resetPins();
  return show(fullWave);
}

export function refresh(): Panel {
  if (afterBatch) return endBatchWith(refresh);
  loadSettings(isOn, level, backlightLevels);
  return resend();
}

export function brightness(given: number): Panel {
  const before = level;
  level = toLevel("brightness", given, MAX_BRIGHTNESS);
  return level == before ? panel : refresh();
}

export function power(on?: boolean): Panel {
  const before = isOn;
  isOn = !!on || on === undefined;
  return isOn == before ? panel : refresh();
}

/** Lights the display, and resends everything even if it was lit. */
export function switchOn(): Panel {
  isOn = true;
  return refresh();
}

export function backlight(channel: number, given: number): Panel {
  if (!plan.backlightChannels || !plan.backlightChannels.includes(channel)) fail("channel", channel);
  const before = backlightLevels[channel];
  backlightLevels[channel] = toLevel("level", given, MAX_BACKLIGHT);
  return backlightLevels[channel] == before ? panel : refresh();
}
