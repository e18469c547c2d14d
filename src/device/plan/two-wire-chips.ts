// All that the driver knows of each two-wire chip. Each has a byte of RAM for a grid, and reports one key at a time.
import type { Key, Pins, Wiring } from "../api.js";
import { fail } from "./check.js";
import {
  ADDRESS,
  type Chip,
  CONTROL,
  isNamed,
  lines,
  pickRecord,
  READ_KEYS,
  type TwoWireTraits,
  WRITE_RAM,
} from "./chip.js";
import { LOST } from "./keys.js";
import { type Plan, planDisplay } from "./plan.js";

export const PIN_ROLES: (keyof Pins)[] = ["dio", "clk"];
/** Places in that list. */
export const DIO = 0;
export const CLK = 1;
/** The pin that no other panel shares. */
export const OWN_PIN = DIO;

export const UNKNOWN_CHIP = "unknown. Three-wire chips are in TM16xx.min.js";

type TwoWireChip = Chip & { traits: TwoWireTraits };

export function findChip(name: unknown): Chip | undefined {
  const is = (names: string): boolean => isNamed(name, names);
  const levels = lines(0, 7);
  const likeTm1637: TwoWireTraits = {
    isMsbFirst: false,
    hasAck: true,
    writeCommand: WRITE_RAM,
    addressStep: 0,
    controlPrefix: 0,
    controlBytes: levels.map((level) => CONTROL + level),
    readCommand: READ_KEYS,
    keyScanMs: 10,
    scansOnlyWhenLit: false,
  };
  const likeTm1650: TwoWireTraits = {
    isMsbFirst: true,
    hasAck: true,
    writeCommand: 0,
    addressStep: 2,
    controlPrefix: 0x48,
    controlBytes: levels.map((level) => 16 * ((level + 1) % 8)),
    readCommand: 0x4f,
    // Two of its scans must agree, and each may take 80 ms.
    keyScanMs: 170,
    scansOnlyWhenLit: true,
  };
  const tm1637: TwoWireChip = {
    grids: lines(1, 6),
    segs: lines(1, 8),
    modes: [[0, 16, 8]],
    addressCommand: ADDRESS,
    ramSize: 6,
    ramBit: (grid, seg) => 8 * (grid - 1) + seg - 1,
    onBit: 8,
    keyRows: [1, 2],
    keyColumns: lines(1, 8),
    replyBit: (row, column) => 0x100 - 8 * row - column,
    traits: likeTm1637,
  };

  // Each is a TM1637 in all that it does not say.
  // prettier-ignore
  const records: (Partial<TwoWireChip> | false)[] = [
    is("tm1637") && tm1637,
    is("tm1651") && { grids: lines(1, 4), segs: lines(1, 7), ramSize: 4, keyRows: [1], keyColumns: lines(1, 7) },
    is("tm1640") && { grids: lines(1, 16), ramSize: 16, keyRows: [], traits: Object.assign({}, likeTm1637, { hasAck: false }) },
    is("tm1650 fd650 aip650") && { grids: lines(1, 4), addressCommand: 0x68, ramSize: 4, onBit: 1, traits: likeTm1650,
      keyRows: lines(1, 4), keyColumns: lines(1, 7), replyBit: (dig, ki) => 0x44 + 8 * (ki - 1) + dig - 1 },
    is("fd6551") && { grids: lines(1, 5), segs: lines(1, 7), addressCommand: 0x66, ramSize: 5, onBit: 1, keyRows: [],
      traits: Object.assign({}, likeTm1650, { controlBytes: levels.map((level) => 2 * (7 - level)) }) },
  ];

  return pickRecord(tm1637, records);
}

/** A key's entry in `keyBits` is its code. With one key at a time there are no chords and no ghosts. */
export function makePlan(wiring: Wiring, chip: Chip): Plan {
  const display = planDisplay(wiring, chip);
  const keys = wiring.keys || {};
  // Older firmware gives a name such as "1" as a number.
  const keyNames = Object.keys(keys).map((name) => "" + name);
  const keyBits: number[] = [];
  for (const name of keyNames) {
    const key = keys[name] as Key;
    if (Array.isArray(key) && typeof key[0] == "string") fail("keys." + name, key, "this chip has no chords");
    if (!(key && key.length == 2 && chip.keyRows.includes(key[0]) && chip.keyColumns.includes(key[1])))
      fail("keys." + name, key, "not on the chip");
    if (keyBits.includes(chip.replyBit(key[0], key[1]))) fail("keys." + name, key, "used twice");
    keyBits.push(chip.replyBit(key[0], key[1]));
  }
  return Object.assign(display, (chip as TwoWireChip).traits, {
    keyNames,
    keyBits,
    keyMasks: keyNames.map((_name, index) => (2 * LOST) << index),
    allKeys: 0,
    replySize: keyNames.length && 1,
    hasChords: false,
    mayGhost: false,
    modeStopsScan: false,
  });
}
