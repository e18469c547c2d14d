// What the panel is to show, and when that goes to the chip.
import type { Panel } from "../api.js";
import { loadRam, ramWave, send } from "../bus/three-wire/index.js";
import { plan } from "../config.js";
import { toText } from "../natives.js";
import { fail } from "../plan/check.js";
import { isInCharge, panel } from "../timers.js";

type Filter = (frameBuffer: Uint8Array) => Uint8Array;

/** It has a bit for each icon, and a byte for each digit. */
export const frameBuffer = new Uint8Array(plan.frameBytes);
/** What the chip has of it, as text that can be compared. */
let sent: string | undefined;
/** In the dark half of a blink, the chip gets what this makes of the frame buffer. */
export let blinkFilter: Filter | false | undefined;
/** During a batch, this is what will send its changes. */
export let afterBatch: (() => Panel) | undefined;

/** Sends the frame buffer if it has changed. Given a wave that includes the RAM, it sends that in any case. */
export function show(wave?: Data): Panel {
  if (afterBatch) return panel;
  const visible = blinkFilter ? blinkFilter(frameBuffer) : frameBuffer;
  const text = toText(visible);
  if (text != sent) loadRam(visible);
  else if (!wave) return panel;
  sent = text;
  if (isInCharge()) send(wave || ramWave);
  return panel;
}

/** @inline */
export function setBlinkFilter(filter?: Filter | false): Panel {
  blinkFilter = filter;
  return show();
}

/** Makes the batch that is running end with more than `show`. */
export function endBatchWith(sender: () => Panel): Panel {
  afterBatch = sender;
  return panel;
}

export function batch(draw: () => void): Panel {
  if (typeof draw != "function") fail("fn", draw);
  const isOutermost = !afterBatch;
  if (isOutermost) afterBatch = show;
  try {
    draw();
  } finally {
    if (isOutermost) {
      const sender = afterBatch!;
      afterBatch = undefined;
      sender();
    }
  }
  return panel;
}
