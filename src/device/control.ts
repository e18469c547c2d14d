// The chip's settings. A change resends everything: "on" alone could light the random RAM of a chip that has just
// lost power.
import type { Panel } from "./api.js";
import { frame, resetPins, send } from "./bus.js";
import { fail, toLevel } from "./check.js";
import { plan, settings } from "./config.js";
import { panel } from "./panel.js";
import { afterBatch, blankRamFrames, endBatchWith, show } from "./picture.js";
import { ADDRESS, WRITE_BACKLIGHTS } from "./protocol.js";
import { MAX_BRIGHTNESS } from "./settings.js";

const MAX_BACKLIGHT = 63;
const BACKLIGHT_REGISTERS = 4;

let level = settings.brightness;
let isOn = true;
const backlightLevels = new Uint8Array(BACKLIGHT_REGISTERS);

export function refresh(): Panel {
  if (afterBatch) return endBatchWith(refresh);
  const off = plan.controlCommand | level;
  resetPins();
  send(frame(plan.modeCommand));
  // Such a chip needs an "on" after a change of mode, so in the dark it gets one with nothing to show.
  if (plan.modeStopsScan && !isOn) send([blankRamFrames(), frame(off | plan.onBit), frame(off)]);
  show(true);
  if (plan.backlightChannels)
    send([frame(WRITE_BACKLIGHTS), frame([ADDRESS, isOn ? backlightLevels : new Uint8Array(BACKLIGHT_REGISTERS)])]);
  send(frame(isOn ? off | plan.onBit : off));
  return panel;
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
