// The display's half of the wiring: which slot of the picture each bit of RAM shows.
// A picture has a slot that is never lit, one for each icon, and eight for each digit.
import type { Digit, Lamp } from "./api.js";
import { check, checkRange, type Take } from "./check.js";
import type { Chip } from "./chips.js";
import {
  ADDRESS,
  LCD_FIRST_ADDRESS,
  LCD_HALF_BIAS,
  LCD_MODE_PER_BACKLIGHT,
  LCD_ON,
  LED_ON,
  WRITE_RAM,
} from "./protocol.js";

export interface LampTables {
  _digitCount: number;
  /** A zero byte for each digit. */
  _blanks: string;
  /** The picture slot for each bit of RAM, up to the last that is wired. */
  _slotOfBit: Uint8Array;
  /** The slot of the icon named `colon`, or 0. */
  _colonSlot: number;
  _firstDigitSlot: number;
  _slotCount: number;
  _iconNames: string[];
  /** A bit for each digit that has no decimal point. */
  _undottedDigits: number;
  _modeCommand: number;
  _addressCommand: number;
  _biasBit: number;
  _onBit: number;
  _ramSize: number;
  _backlightChannels: number[] | 0;
}

export const SLOTS_PER_DIGIT = 8;
const UNLIT_SLOT = 0;
const MAX_DIGITS = 12;
const DP = 7;
/** GRID5, 6 and 7 share pins with SEG14, 13 and 12, so no mode has two lines that add up to this. */
const SHARED_PIN_SUM = 19;
/** Mode 0 has the grids up to this one, and each mode after it has one more. */
const MODE_0_GRIDS = 4;

export function wireLamps(panel: LampTables, take: Take, chip: Chip): void {
  const isLcd = chip._isLcd;
  const backlightCount = isLcd ? take("backlights", 0, 0, 3) : 0;
  const grids = chip._grids;
  const segs = chip._segs.slice(0, chip._segs.length - backlightCount);
  const commonAnode = take("commonAnode", false);
  const upsideDown = take("upsideDown", false);
  const icons = take<Record<string, Lamp | Lamp[]>>("icons", {});
  // Older firmware gives a name such as "1" as a number.
  const iconNames = Object.keys(icons).map((name) => "" + name);
  const defaultSegments = (commonAnode ? grids : segs).slice(0, SLOTS_PER_DIGIT);
  const segments = take<(number | null)[]>("segments", defaultSegments);
  const digitLines = isLcd ? [] : commonAnode ? segs : grids;
  const countOrList = take<number | Digit[] | undefined>("digits");
  const digits = Array.isArray(countOrList)
    ? countOrList
    : digitLines.slice(0, countOrList === undefined ? 0 : checkRange("digits", countOrList, 0, digitLines.length));
  const digitCount = checkRange("digits", digits.length, 0, MAX_DIGITS);
  const firstDigitSlot = iconNames.length + 1;
  const slotOfBit: number[] = [];
  let undottedDigits = (1 << digitCount) - 1;
  let topGrid = MODE_0_GRIDS;
  let topSeg = 0;

  const bitOf = (lamp: Lamp): number =>
    isLcd ? lamp[1] * 4 + lamp[0] - LCD_FIRST_ADDRESS * 8 : lamp[0] * 16 + lamp[1] - (16 + 1);

  const place = (name: string, lamp: Lamp, slot: number): void => {
    check(lamp && lamp.length == 2 && grids.includes(lamp[0]) && segs.includes(lamp[1]), name, lamp, "not on the chip");
    check(slotOfBit[bitOf(lamp)] === undefined, name, lamp, "used twice");
    topGrid = Math.max(topGrid, lamp[0]);
    topSeg = Math.max(topSeg, lamp[1]);
    check(isLcd || topGrid + topSeg < SHARED_PIN_SUM, name, lamp, "on a shared pin: GRID" + topGrid + ", SEG" + topSeg);
    slotOfBit[bitOf(lamp)] = slot;
  };

  const placeSegment = (digit: Digit, position: number, segment: number): void => {
    const ownLamps = Array.isArray(digit);
    const name = ownLamps ? "digits" : "segments";
    const list = ownLamps ? digit : segments;
    const entry = list[segment];
    const lamp: Lamp = ownLamps ? entry : commonAnode ? [entry, digit] : [digit, entry];
    let slot = firstDigitSlot + position * SLOTS_PER_DIGIT + segment;
    check(
      ownLamps ||
        (digitLines.includes(digit as number) &&
          digits.indexOf(digit) == (upsideDown ? digitCount - 1 - position : position)),
      "digits",
      digit,
    );
    check(list.length == 7 || list.length == 8, name, list, "not 7 or 8 long");
    if (entry === null || entry === undefined) return;
    if (segment == DP) {
      const takenByIcon = !ownLamps && slotOfBit[bitOf(lamp)] < firstDigitSlot;
      const lacksEighthLine = list == defaultSegments && topGrid + entry >= SHARED_PIN_SUM;
      if (takenByIcon || lacksEighthLine) return;
      if (upsideDown) slot = UNLIT_SLOT;
      else undottedDigits ^= 1 << position;
    } else if (upsideDown && segment < 6) {
      // Half a turn swaps a, b, c with d, e, f.
      slot += segment < 3 ? 3 : -3;
    }
    place(name, lamp, slot);
  };

  iconNames.forEach((name, index) => {
    const icon = icons[name];
    const lamps = (icon && Array.isArray(icon[0]) ? icon : [icon]) as Lamp[];
    for (const lamp of lamps) place("icons." + name, lamp, index + 1);
  });
  // Decimal points come last, as they give way to whatever else needs their lamp or pin.
  for (let segment = 0; segment < SLOTS_PER_DIGIT; segment++) {
    for (let index = 0; index < digitCount; index++) {
      placeSegment(digits[index], upsideDown ? digitCount - 1 - index : index, segment);
    }
  }

  panel._digitCount = digitCount;
  panel._blanks = "\0".repeat(digitCount);
  panel._slotOfBit = new Uint8Array(slotOfBit);
  panel._colonSlot = iconNames.indexOf("colon") + 1;
  panel._firstDigitSlot = firstDigitSlot;
  panel._slotCount = firstDigitSlot + digitCount * SLOTS_PER_DIGIT;
  panel._iconNames = iconNames;
  panel._undottedDigits = undottedDigits;
  // A chip without a mode command gets a harmless one in its place.
  panel._modeCommand = isLcd
    ? backlightCount * LCD_MODE_PER_BACKLIGHT
    : chip._isTm1638
      ? WRITE_RAM
      : topGrid - MODE_0_GRIDS;
  panel._addressCommand = isLcd ? ADDRESS + LCD_FIRST_ADDRESS : ADDRESS;
  panel._biasBit = isLcd && take<number>("bias", 3, 2, 3) == 2 ? LCD_HALF_BIAS : 0;
  panel._onBit = isLcd ? LCD_ON : LED_ON;
  panel._ramSize = chip._isTm1638 ? 16 : 14;
  panel._backlightChannels = backlightCount && [3, 2, 0].slice(0, backlightCount);
}
