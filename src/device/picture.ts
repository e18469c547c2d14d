// The picture, and its way to the chip. Any wiring is one native gather through a table.
import { frame } from "./bus.js";
import { check } from "./check.js";
import { BLINK } from "./features.js";
import { mapInPlace, toBytes } from "./natives.js";
import { WRITE_RAM } from "./protocol.js";
import type { State } from "./state.js";
import { BIT_WAVES } from "./waves.js";
import { SLOTS_PER_DIGIT } from "./wiring-lamps.js";

/** The write command goes first each time, because a key scan leaves the chip reading. */
export function blankRamFrames(panel: State): Uint8Array {
  return toBytes(frame(WRITE_RAM), frame([panel._addressCommand, new Uint8Array(panel._ramSize)]));
}

export function iconSlot(panel: State, name: string): number {
  const slot = panel._iconNames.indexOf(name) + 1;
  check(slot, "icon", name);
  return slot;
}

/** Sends the picture, unless the chip has it already. */
export function show(panel: State): State {
  const picture = BLINK && panel._veiled ? panel._veiled() : panel._picture;
  // Smaller and quicker than a copy. One change in four billion has the same sum, and waits for the refresh.
  const checksum = E.CRC32(picture);
  if (checksum !== panel._sentChecksum) {
    panel._sentChecksum = checksum;
    mapInPlace(panel._slotOfBit, panel._ramWave, picture);
    // Each time, since others may share the line.
    panel._setDioMode("output");
    panel._play(panel._ramWave.buffer);
  }
  return panel;
}

/** Puts masks on a run of digits. */
export function showDigits(panel: State, masks: Uint8Array, at: number, width: number): State {
  const first = panel._firstDigitSlot + at * SLOTS_PER_DIGIT;
  mapInPlace(masks, panel._picture.subarray(first, first + width * SLOTS_PER_DIGIT), BIT_WAVES, -1);
  return show(panel);
}
