// The keys' half of the wiring: which bits of the reply to read, and what each means.
import type { Key } from "./api.js";
import { check, checkTable, type Take, takeFlag } from "./check.js";
import type { Chip } from "./chips.js";

/** A reading holds only the bits of the reply that are read, the last of them lowest. */
export interface KeyTables {
  /** The reading with every key down; 0 on a panel with no keys. */
  _allKeys: number;
  /** The clock pulses up to each bit that is read. */
  _pulsesToBit: number[];
  /** The clock pulses that finish the last byte. */
  _pulsesAfter: number;
  _replySize: number;
  _keyNames: string[];
  /** The bits of each key or chord in a reading. */
  _keyMasks: number[];
  _hasChords: boolean;
  /** The bits of each KS line that has several keys; 0 where no ghost can arise. */
  _columnMasks: number[] | 0;
}

/** A bit of the reply that is no key on any chip. */
const SPARE_BIT = 7;

export function wireKeys(take: Take, chip: Chip): KeyTables {
  const keys = checkTable("keys", take<Record<string, Key | string[]>>("keys", {}));
  const names = Object.keys(keys);
  const isChord = (name: string): boolean => Array.isArray(keys[name]) && typeof keys[name][0] == "string";
  const nameOfBit: (string | 0)[] = [];
  const readOrder: (string | 0)[] = [];
  const pulsesToBit: number[] = [];
  const masks: number[] = [];
  const columns: number[] = [];
  let lastBit = -1;

  for (const name of names) {
    if (isChord(name)) continue;
    const key = keys[name] as Key;
    const onChip = key && key.length == 2 && [1, 2, 3].slice(0, chip._rowBits.length).includes(key[0])
      && chip._segs.includes(key[1]) && key[1] <= chip._lastColumn!;
    check(onChip, "keys." + name, key, "not on the chip");
    const keyBit = ((key[1] - 1) >> 1) * 8 + (key[1] & 1 ? 0 : chip._evenColumnBit!) + chip._rowBits[key[0] - 1];
    check(nameOfBit[keyBit] === undefined, "keys." + name, key, "used twice");
    nameOfBit[keyBit] = name;
  }
  // Else holding a lone key would look like a lost chip, and cost a read of the whole reply in each scan.
  if (names.length == 1) nameOfBit[SPARE_BIT] = 0;

  nameOfBit.forEach((name, bit) => {
    readOrder.unshift(name);
    pulsesToBit.push(bit - lastBit);
    lastBit = bit;
  });

  names.forEach((name) => {
    let mask = 0;
    for (const member of isChord(name) ? (keys[name] as string[]) : [name]) {
      check(readOrder.includes(member), "keys." + name, member, "not a key");
      mask |= 1 << readOrder.indexOf(member);
    }
    check(!masks.includes(mask), "keys." + name, keys[name], "used twice");
    masks.push(mask);
    if (!isChord(name)) columns[(keys[name] as Key)[1]] |= mask;
  });

  const sharedColumns = columns.filter((mask) => mask & (mask - 1));
  return {
    _allKeys: (1 << readOrder.length) - 1,
    _pulsesToBit: pulsesToBit,
    _pulsesAfter: 7 - (lastBit & 7),
    _replySize: chip._replyBits!,
    _keyNames: names,
    _keyMasks: masks,
    _hasChords: names.some(isChord),
    _columnMasks: !takeFlag(take, "diodes") && sharedColumns.length > 1 ? sharedColumns : 0,
  };
}
