// What the build knows in advance. The values here are those of the universal module. The build writes each field's
// value in place of its name, and the code that the value rules out is then dropped.
import type { Options } from "./api.js";
import { createFont } from "./display/font.js";
import { findUses } from "./plan/uses.js";

/**
 * What the app does with the panel.
 * @record
 */
export const uses = findUses();

/** @record */
export const builtIn = {
  isFitted: false,
  /** The options, other than pins, that a fitted `connect` takes with any value. */
  otherOptions: undefined as string[] | undefined,
  /** The settings and pins of the panel file, the board file and the app. `connect` may be given these again. */
  defaults: undefined as Options | undefined,
  /** False if every setting is a constant. */
  readsSettings: true,
  /** The build has seen that each `connect` of the app writes out its options, and names good pins. */
  isConnectSound: false,

  /** The frame buffer holds the chip's own bytes. plan/direct.ts sets this and the fields below. */
  isDirect: false,
  /** For each byte of RAM, the byte of the frame buffer that it shows, unless they are the same. */
  byteOfAddress: undefined as Data | undefined,
  /** The bytes from one digit to the next. */
  digitStride: 1,
  /** The slot of each icon, unless they simply follow the unlit one. */
  iconSlots: undefined as number[] | undefined,
  colonSlot: 1,
  font: createFont() as Data,
  /** The bits of a mask that light dp and d. */
  dot: 0x80,
  underscore: 0x08,
};
