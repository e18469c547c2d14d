// The keys' half of the plan: which bits of the chip's reply to read, and what each means.
import type { Key, Wiring } from "./api.js";
import { fail, isArray } from "./check.js";
import type { Chip } from "./chips.js";
import { hasRectangle } from "./ghosts.js";
import { ROWS } from "./reading.js";

/** The lists have an entry for each key and each chord. */
export interface KeyPlan {
  /** Its bits in a reading. */
  keyMasks: number[];
  /** Its bit in the reply. A chord has none. */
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

const NO_BIT = -1;

export function planKeys(wiring: Wiring, chip: Chip): KeyPlan {
  const keys = wiring.keys || {};
  // Older firmware gives a name such as "1" as a number.
  const keyNames = Object.keys(keys).map((name) => "" + name);
  const isChord = (name: string): boolean => isArray(keys[name]) && typeof keys[name][0] == "string";
  const keyMasks: number[] = [];
  let allKeys = 0;
  let replySize = 0;

  const keyBits = keyNames.map((name) => {
    const key = keys[name] as Key;
    if (isChord(name)) return NO_BIT;
    if (!(key && key.length == 2 && chip.keyRows.includes(key[0]) && chip.keyColumns.includes(key[1])))
      fail("keys." + name, key, "not on the chip");
    // One KS line more than the keys need is surely low, and so tells a chip from a loose wire.
    replySize = Math.max(replySize, Math.min((chip.replyBit(key[0], key[1] + 1) >> 3) + 1, chip.replySize));
    return chip.replyBit(key[0], key[1]);
  });

  for (const name of keyNames) {
    let mask = 0;
    for (const member of (isChord(name) ? keys[name] : [name]) as string[]) {
      if (!keyNames.includes(member) || isChord(member)) fail("keys." + name, member, "not a key");
      const key = keys[member] as Key;
      mask |= 1 << (ROWS * (key[1] - 1) + key[0] - 1);
    }
    if (keyMasks.includes(mask)) fail("keys." + name, keys[name], "used twice");
    keyMasks.push(mask);
    allKeys |= mask;
  }

  return {
    keyMasks,
    keyBits,
    keyNames,
    allKeys,
    replySize,
    hasChords: keyNames.some(isChord),
    mayGhost: !wiring.diodes && hasRectangle(allKeys),
    modeStopsScan: !!(replySize && chip.modeStopsScan),
  };
}
