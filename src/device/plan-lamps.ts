// The display's half of the plan: which bit of the picture each bit of the chip's RAM shows.
// A picture's bits are its slots: one that is never lit, one for each icon with the colon first, and then a whole byte for each digit.
import type { Digit, Lamp, Wiring } from "./api.js";
import { checkRange, fail, isArray } from "./check.js";
import type { Chip } from "./chips.js";

export interface LampPlan {
  digitCount: number;
  /** The first digit's byte in the picture. */
  firstDigit: number;
  hasColon: boolean;
  /** A zero byte for each digit. */
  blanks: string;
  /** The slot for each bit of RAM, up to the last that is wired. */
  slotOfBit: Uint8Array;
  /** A bit for each digit that has no decimal point. */
  undotted: number;
  /** For each digit, the segments a..g that it lacks; `false` if none lacks any. */
  missingSegments: number[] | false;
  iconNames: string[];
  modeCommand: number;
}

/** In the picture's first byte, on a panel that has one. */
export const COLON_BIT = 2;

const MAX_DIGITS = 16;
const UNLIT_SLOT = 0;
const G = 6;
const DP = 7;
const ALL_SEGMENTS = 0x7f;

function listDigits(given: Wiring["digits"], lines: number[]): readonly Digit[] {
  const digits = isArray(given)
    ? given
    : lines.slice(0, given === undefined ? 0 : checkRange("digits", given, 0, lines.length));
  checkRange("digits", digits.length, 0, MAX_DIGITS);
  digits.forEach((digit, index) => {
    if (!isArray(digit) && !(lines.includes(digit) && digits.indexOf(digit) == index)) fail("digits", digit);
  });
  return digits;
}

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

  const findMode = (grid: number, seg: number): number[] | undefined =>
    chip.modes.find((mode) => Math.max(grid, topGrid) <= mode[1] && Math.max(seg, topSeg) <= mode[2]);

  const place = (name: string, lamp: Lamp, slot: number): void => {
    if (!(lamp && lamp.length == 2 && chip.grids.includes(lamp[0]) && segs.includes(lamp[1])))
      fail(name, lamp, "not on the chip");
    const bit = chip.ramBit(lamp[0], lamp[1]);
    if (slotOfBit[bit] !== undefined) fail(name, lamp, "used twice");
    slotOfBit[bit] = slot;
    if (lamp[0] <= topGrid && lamp[1] <= topSeg) return;
    topGrid = Math.max(topGrid, lamp[0]);
    topSeg = Math.max(topSeg, lamp[1]);
    if (!findMode(0, 0)) fail(name, lamp, "on a shared pin: GRID" + topGrid + ", SEG" + topSeg);
  };

  /** A point that only `segments` gave yields to an icon, and a default one also to a mode that lacks its line. */
  const pointGivesWay = (lamp: Lamp): boolean =>
    slotOfBit[chip.ramBit(lamp[0], lamp[1])] < firstDigit * 8 || (!wiring.segments && !findMode(lamp[0], lamp[1]));

  const placeSegment = (digit: Digit, index: number, segment: number): void => {
    const hasOwnLamps = typeof digit != "number";
    const name = hasOwnLamps ? "digits" : "segments";
    const list = hasOwnLamps ? digit : segments;
    if (!list || (list.length != DP && list.length != DP + 1)) fail(name, list, "not 7 or 8 long");
    const entry = list[segment];
    const lamp = (hasOwnLamps ? entry : wiring.commonAnode ? [entry, digit] : [digit, entry]) as Lamp;
    if (entry == null || (segment == DP && !hasOwnLamps && pointGivesWay(lamp))) return;
    // Half a turn reverses the digits, swaps a, b, c with d, e, f, and puts the points where they mean nothing.
    if (wiring.upsideDown && segment == DP) return place(name, lamp, UNLIT_SLOT);
    const position = wiring.upsideDown ? digits.length - 1 - index : index;
    const shown = wiring.upsideDown && segment < G ? (segment + 3) % G : segment;
    place(name, lamp, (firstDigit + position) * 8 + shown);
    if (shown == DP) undotted ^= 1 << position;
    else missing[position] ^= 1 << shown;
  };

  for (const name of names) {
    const icon = icons[name];
    for (const lamp of (icon && isArray(icon[0]) ? icon : [icon]) as Lamp[])
      place("icons." + name, lamp, iconNames.indexOf(name) + 1);
  }
  // Decimal points come last, so that they know what to give way to.
  for (let segment = 0; segment <= DP; segment++) {
    for (let index = 0; index < digits.length; index++) placeSegment(digits[index], index, segment);
  }

  return {
    digitCount: digits.length,
    firstDigit,
    hasColon: iconNames[0] === "colon",
    blanks: "\0".repeat(digits.length),
    slotOfBit: new Uint8Array(slotOfBit),
    undotted,
    missingSegments: missing.some((mask) => mask) && missing,
    iconNames,
    modeCommand: findMode(0, 0)![0] + (backlightCount && backlightCount * chip.backlightModeStep!),
  };
}
