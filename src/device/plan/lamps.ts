// The display's half of the plan: which bit of the frame buffer each bit of the chip's RAM shows.
// The frame buffer's bits are called slots. Slot 0 is never lit. The icons follow, the colon first, and then come the
// digits, with a whole byte each.
import type { Digit, Lamp, Wiring } from "../api.js";
import { checkRange, fail } from "./check.js";
import type { Chip, Mode } from "./chip.js";

export interface LampPlan {
  digitCount: number;
  /** The first digit's byte in the frame buffer. */
  firstDigit: number;
  frameBytes: number;
  hasColon: boolean;
  /** A zero byte for each digit. */
  blanks: string;
  /** The slot for each bit of RAM, up to the last byte that is wired. */
  slotOfBit: Uint8Array;
  /** How many bits that is. */
  wiredBits: number;
  /** A bit for each digit that has no decimal point. */
  undotted: number;
  /** For each digit, the segments a..g that it lacks; `false` if none lacks any. */
  missingSegments: number[] | false;
  iconNames: string[];
  modeCommand: number;
}

export const UNLIT_SLOT = 0;

const MAX_DIGITS = 16;
const G = 6;
const DP = 7;
const ALL_SEGMENTS = 0x7f;

function listDigits(given: Wiring["digits"], lines: number[]): readonly Digit[] {
  const count = Array.isArray(given) || given === undefined ? 0 : checkRange("digits", given, 0, lines.length);
  const digits: Digit[] = Array.isArray(given) ? given : lines.slice(0, count);
  checkRange("digits", digits.length, 0, MAX_DIGITS);
  for (let index = 0; index < digits.length; index++) {
    const digit = digits[index] as number;
    if (!Array.isArray(digit) && !(lines.includes(digit) && digits.indexOf(digit) == index)) fail("digits", digit);
  }
  return digits;
}

// This has loops where callbacks would be shorter, since each level of calls takes much of a small board's stack.
export function planLamps(wiring: Wiring, chip: Chip): LampPlan {
  const backlightCount = wiring.backlights || 0;
  const segs = chip.segs.slice(0, chip.segs.length - backlightCount);
  const digits = listDigits(wiring.digits, chip.spreadsDigits ? [] : wiring.commonAnode ? segs : chip.grids);
  const segments = wiring.segments || (wiring.commonAnode ? chip.grids : segs).slice(0, DP + 1);
  const icons = wiring.icons || {};
  // Older firmware gives a name such as "1" as a number.
  const names = Object.keys(icons).map((name) => "" + name);
  const iconNames = names.includes("colon") ? ["colon"].concat(names.filter((name) => name != "colon")) : names;
  const firstDigit = (iconNames.length >> 3) + 1;
  const slotOfBit: number[] = [];
  const missing = digits.map(() => ALL_SEGMENTS);
  let undotted = (1 << digits.length) - 1;
  let topGrid = 0;
  let topSeg = 0;

  /** The first mode that has this lamp's lines, and all that are placed so far. */
  const findMode = (lamp: Lamp): Mode | undefined => {
    for (const mode of chip.modes)
      if (lamp[0] <= mode[1] && topGrid <= mode[1] && lamp[1] <= mode[2] && topSeg <= mode[2]) return mode;
  };

  const place = (name: string, lamp: Lamp, slot: number): void => {
    if (!(lamp && lamp.length == 2 && chip.grids.includes(lamp[0]) && segs.includes(lamp[1])))
      fail(name, lamp, "not on the chip");
    const bit = chip.ramBit(lamp[0], lamp[1]);
    if (slotOfBit[bit] !== undefined) fail(name, lamp, "used twice");
    slotOfBit[bit] = slot;
    if (lamp[0] <= topGrid && lamp[1] <= topSeg) return;
    topGrid = Math.max(topGrid, lamp[0]);
    topSeg = Math.max(topSeg, lamp[1]);
    if (!findMode(lamp)) fail(name, lamp, "on a shared pin: GRID" + topGrid + ", SEG" + topSeg);
  };

  for (const name of names) {
    const icon = icons[name];
    for (const lamp of (icon && Array.isArray(icon[0]) ? icon : [icon]) as Lamp[])
      place("icons." + name, lamp, iconNames.indexOf(name) + 1);
  }

  // Decimal points come last, so that they know what to give way to.
  for (let segment = 0; segment <= DP; segment++) {
    for (let index = 0; index < digits.length; index++) {
      const digit = digits[index];
      const hasOwnLamps = typeof digit != "number";
      const option = hasOwnLamps ? "digits" : "segments";
      const list = hasOwnLamps ? digit : segments;
      if (!list || (list.length != DP && list.length != DP + 1)) fail(option, list, "not 7 or 8 long");
      const entry = list[segment];
      if (entry == null) continue;
      const lamp = (hasOwnLamps ? entry : wiring.commonAnode ? [entry, digit] : [digit, entry]) as Lamp;
      // A point that only `segments` gave yields to an icon, and a default one also to a mode that lacks its line.
      const mayYield = segment == DP && !hasOwnLamps;
      if (mayYield && slotOfBit[chip.ramBit(lamp[0], lamp[1])] < firstDigit * 8) continue;
      if (mayYield && !wiring.segments && !findMode(lamp)) continue;
      // Half a turn reverses the digits, swaps a, b, c with d, e, f, and puts the points where they mean nothing.
      const isUseless = wiring.upsideDown && segment == DP;
      const position = wiring.upsideDown ? digits.length - 1 - index : index;
      const shown = wiring.upsideDown && segment < G ? (segment + 3) % G : segment;
      place(option, lamp, isUseless ? UNLIT_SLOT : (firstDigit + position) * 8 + shown);
      if (shown != DP) missing[position] ^= 1 << shown;
      else if (!isUseless) undotted ^= 1 << position;
    }
  }
  while (slotOfBit.length % 8) slotOfBit.push(UNLIT_SLOT);

  return {
    digitCount: digits.length,
    firstDigit,
    frameBytes: firstDigit + digits.length,
    hasColon: iconNames[0] === "colon",
    blanks: "\0".repeat(digits.length),
    slotOfBit: new Uint8Array(slotOfBit),
    wiredBits: slotOfBit.length,
    undotted,
    missingSegments: missing.some((mask) => mask) && missing,
    iconNames,
    modeCommand: findMode([0, 0])![0] + (backlightCount && backlightCount * chip.backlightModeStep!),
  };
}
