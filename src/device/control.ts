// The chip's settings. A change resends everything: "on" alone could light the random RAM of a chip that has just
// lost power.
import type { Panel } from "./api.js";
import { frame, resetPins } from "./bus.js";
import { fail, toLevel } from "./check.js";
import { plan, settings } from "./config.js";
import { toBytes } from "./natives.js";
import { panel } from "./panel.js";
import { afterBatch, blankRamFrames, endBatchWith, ramFrames, show } from "./picture.js";
import { ADDRESS, WRITE_BACKLIGHTS } from "./protocol.js";
import { MAX_BRIGHTNESS } from "./settings.js";

const MAX_BACKLIGHT = 63;
/** A level for each of the four registers. */
const BACKLIGHTS_OFF = "\0\0\0\0";

let level = settings.brightness;
let isOn = true;
const backlightLevels = (plan.backlightChannels && toBytes(BACKLIGHTS_OFF)) as Uint8Array;
/** All that the chip must be told. It is kept ready, so that sending it is too short to make a key scan late. */
let everything: Data;

export function resend(): Panel {
  resetPins();
  return show(everything);
}

export function refresh(): Panel {
  if (afterBatch) return endBatchWith(refresh);
  const off = plan.controlCommand | level;
  const on = off | plan.onBit;
  // Such a chip needs an "on" after a change of mode, so in the dark it gets one with nothing to show.
  const mode =
    plan.modeStopsScan && !isOn
      ? [frame(plan.modeCommand), blankRamFrames(), frame(on), frame(off)]
      : frame(plan.modeCommand);
  const lamps = plan.backlightChannels
    ? [ramFrames, frame(WRITE_BACKLIGHTS), frame([ADDRESS, isOn ? backlightLevels : BACKLIGHTS_OFF])]
    : ramFrames;
  everything = [mode, lamps, frame(isOn ? on : off)];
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
export function relight(): Panel {
  isOn = true;
  return refresh();
}

export function backlight(channel: number, given: number): Panel {
  if (!plan.backlightChannels || !plan.backlightChannels.includes(channel)) fail("channel", channel);
  const before = backlightLevels[channel];
  backlightLevels[channel] = toLevel("level", given, MAX_BACKLIGHT);
  return backlightLevels[channel] == before ? panel : refresh();
}
