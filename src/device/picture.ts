// The picture, and its way to the chip. Any wiring is one native gather through a table.
import { encode, encodeInto, frame, ONE_BIT, send, ZERO_BIT } from "./bus.js";
import { check, checkWhole } from "./check.js";
import { BLINK } from "./features.js";
import { FIRST_DIGIT_SLOT, SLOTS_PER_DIGIT, WRITE_RAM } from "./protocol.js";
import type { State } from "./state.js";

export function createPicture(panel: State): void {
  const wave = encode([panel._addressCommand, new Uint8Array(panel._ramSize)]);
  panel._picture = new Uint16Array(panel._slotCount).fill(ZERO_BIT);
  panel._ramWave = wave.subarray(8);
  // The write command goes first each time, because a key scan leaves the chip reading.
  panel._ramFrames = [frame(encode(WRITE_RAM)), frame(wave)];
}

export function iconSlot(panel: State, name: string): number {
  check(panel._iconNames.includes(name), "icon", name, "unknown");
  return panel._firstIconSlot + panel._iconNames.indexOf(name);
}

export function checkDigit(panel: State, name: string, index: number): number {
  return checkWhole(name, index, 0, panel._digitCount - 1);
}

/** Sends the picture, unless the chip has it already. */
export function show(panel: State): State {
  let picture = panel._picture;
  if (BLINK && panel._hiddenRuns) {
    picture = new Uint16Array(picture);
    for (const run of panel._hiddenRuns) picture.fill(ZERO_BIT, run[0], run[1]);
  }
  E.mapInPlace(panel._slotOfBit, panel._ramWave, picture);
  // E.toString shares the array's memory; joining makes the copy.
  const wave = E.toString(panel._ramWave.buffer) + "";
  if (wave != panel._sentWave) {
    panel._sentWave = wave;
    send(panel, panel._ramFrames);
  }
  return panel;
}

/** Puts masks on a run of digits. A write to all of them also decides the colon. */
export function showDigits(panel: State, masks: Uint8Array, at: number, width: number, hasColon?: boolean): State {
  const first = FIRST_DIGIT_SLOT + at * SLOTS_PER_DIGIT;
  // On Espruino an empty subarray runs to the end.
  if (width) encodeInto(panel._picture.subarray(first, first + width * SLOTS_PER_DIGIT), masks);
  if (panel._colonSlot && (hasColon || width == panel._digitCount)) {
    panel._picture[panel._colonSlot] = hasColon ? ONE_BIT : ZERO_BIT;
  }
  return show(panel);
}
