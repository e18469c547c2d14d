// The keys' half of the plan: which bits of the chip's reply to read, and what each means.
// A reading is a number. Its bit 0 is LOST. Then each KS line has three bits, one for each K line.
import type { Key, Wiring } from "../api.js";
import { fail } from "./check.js";
import type { Chip } from "./chip.js";

const ROWS = 3;
/** The bit of K1 in every column. */
const FIRST_ROW = 0o2222222222;
const FIRST_COLUMN = 0b1110;
/** The reading of a chip that does not answer. It is debounced like a key. */
export const LOST = 1;
const NO_BIT = -1;

/** The lists have an entry for each key and each chord. */
export interface KeyPlan {
  /** Its bits in a reading. */
  keyMasks: number[];
  /** Its bit in the reply. A chord has none. One more follows, of a key that the panel lacks. */
  keyBits: number[];
  keyNames: string[];
  /** The reading with every key down. */
  allKeys: number;
  /** How many bytes of the reply to read; 0 on a panel with no keys. */
  replySize: number;
  hasChords: boolean;
  mayGhost: boolean;
  modeStopsScan: boolean;
}

/**
 * Whether two KS lines have two keys down each. Three keys on the corners of such a rectangle make the fourth read as
 * down, so any of them may be a ghost.
 * @inline
 */
export function hasRectangle(keys: number): boolean {
  const crowdedColumns = ((keys & (keys >> 1)) | ((keys | (keys >> 1)) & (keys >> 2))) & FIRST_ROW;
  return (crowdedColumns & (crowdedColumns - 1)) > 0;
}

export function planKeys(wiring: Wiring, chip: Chip): KeyPlan {
  const keys = wiring.keys || {};
  // Older firmware gives a name such as "1" as a number.
  const keyNames = Object.keys(keys).map((name) => "" + name);
  const isChord = (name: string): boolean => Array.isArray(keys[name]) && typeof keys[name][0] == "string";
  const keyMasks: number[] = [];
  const keyBits: number[] = [];
  let allKeys = 0;

  for (const name of keyNames) {
    let mask = 0;
    let bit = NO_BIT;
    for (const member of (isChord(name) ? keys[name] : [name]) as string[]) {
      const key = keys[member] as Key;
      if (!keyNames.includes(member) || isChord(member)) fail("keys." + name, member, "not a key");
      if (!(key && key.length == 2 && chip.keyRows.includes(key[0]) && chip.keyColumns.includes(key[1])))
        fail("keys." + member, key, "not on the chip");
      if (member == name) bit = chip.replyBit(key[0], key[1]);
      mask |= 1 << (ROWS * (key[1] - 1) + key[0]);
    }
    if (keyMasks.includes(mask)) fail("keys." + name, keys[name], "used twice");
    keyMasks.push(mask);
    keyBits.push(bit);
    allKeys |= mask;
  }

  // A key that is not there is never down, and so tells a chip from a loose wire. On a line that has no key at all, it
  // is no ghost either. If every line has one, all keys down must pass for a loose wire.
  const hasChords = keyBits.includes(NO_BIT);
  const spareBits: number[] = [];
  for (const column of chip.keyColumns)
    for (const row of chip.keyRows)
      if (!(allKeys & (FIRST_ROW << (row - 1)) && allKeys & (FIRST_COLUMN << (ROWS * (column - 1)))))
        spareBits.push(chip.replyBit(row, column));
  keyBits.push(spareBits.length ? spareBits[0] : Math.max.apply(0, keyBits));
  const replySize = allKeys && (Math.max.apply(0, keyBits) >> 3) + 1;

  return {
    keyMasks,
    keyBits,
    keyNames,
    allKeys,
    replySize,
    hasChords,
    mayGhost: !wiring.diodes && hasRectangle(allKeys),
    modeStopsScan: !!(replySize && chip.modeStopsScan),
  };
}
