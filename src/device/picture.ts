// The picture, and its way to the chip. Any wiring is one native gather through the plan's table.
import type { Panel } from "./api.js";
import { BIT_STEPS, frame, send, Steps } from "./bus.js";
import { fail } from "./check.js";
import { plan } from "./config.js";
import { mapInPlace, toText } from "./natives.js";
import { panel } from "./panel.js";
import { WRITE_RAM } from "./protocol.js";

type Veil = (picture: Uint8Array) => Uint8Array;

/** The write command goes first each time, because a key scan leaves the chip reading. */
export function blankRamFrames(): (Uint8Array | Uint16Array)[] {
  return [frame(WRITE_RAM), frame([plan.addressCommand, new Uint8Array(plan.ramSize)])];
}

/** A bit for each icon, and then a byte for each digit. `show` sends what is drawn here. */
export const picture = new Uint8Array(plan.firstDigit + plan.digitCount);
/** The step that writes each of the picture's bits. */
const slots = new Steps((plan.firstDigit + plan.digitCount) * 8);
export const ramFrames = blankRamFrames();
/** Fills the RAM's part of those frames, which follows the start and the eight steps of the address. */
const gather = mapInPlace.bind(0, plan.slotOfBit, new Steps(ramFrames[1].buffer as ArrayBuffer).subarray(1 + 8), slots);
/** The picture that the chip has, as text that can be compared. */
let sent: string | undefined;
/** While it is set, the chip gets what this makes of the picture. */
export let veil: Veil | false | undefined;
/** Set during a batch, to what will send its changes. */
export let afterBatch: (() => Panel) | undefined;

/** Sends the picture if it has changed. Given `frames`, with `ramFrames` among them, it sends those in any case. */
export function show(frames?: Data): Panel {
  const visible = veil ? veil(picture) : picture;
  const text = toText(visible);
  if (afterBatch) return panel;
  if (text != sent) {
    sent = text;
    mapInPlace(visible, slots, BIT_STEPS, -1);
    gather();
    frames = frames || ramFrames;
  }
  if (frames) send(frames);
  return panel;
}

export function setVeil(next?: Veil | false): Panel {
  veil = next;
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
