// The keys' half of the wiring: which bits of the reply to read, and what each means.
import type { Key } from "./api.js";
import { check, type Take } from "./check.js";
import type { Chip } from "./chips.js";
import { FRAME_END, PULSE } from "./waves.js";
import { chooseTimes, type TimeTables } from "./wiring-times.js";

/** A reading holds only the bits of the reply that are read, the last of them lowest. */
export interface KeyTables extends TimeTables {
  /** The reading with every key down; 0 on a panel with no keys. */
  _allKeys: number;
  /** The wave up to the first bit that is read. */
  _firstKeyWave: string;
  /** The wave after each bit that is read. The last finishes its byte, and the frame. */
  _keyWaves: string[];
  /** The bit of a reading that is no key, if there is one. */
  _spareMask: number;
  /** How much of the reply tells a chip that is gone; 0 where one bit does. */
  _replySize: number;
  _keyNames: string[];
  /** The bits of each key or chord in a reading. */
  _keyMasks: number[];
  _chordMasks: number[] | 0;
  /** The bits of each KS line that has several keys; 0 where no ghost can arise. */
  _columnMasks: number[] | 0;
  _scansOnlyAfterOn: boolean | 0 | undefined;
}

/** The reading of a chip that does not answer. It is above every key's bit, and is debounced like one. */
export const LOST = 1 << 24;
/** A bit of the reply that is no key on any chip. */
const SPARE_BIT = 7;

export function wireKeys(panel: KeyTables, take: Take, chip: Chip): void {
  const keys = take<Record<string, Key | string[]>>("keys", {});
  // Older firmware gives a name such as "1" as a number.
  const names = Object.keys(keys).map((name) => "" + name);
  const isChord = (key: Key | string[]): key is string[] => Array.isArray(key) && typeof key[0] == "string";
  const hasSeveral = (mask: number): number => mask & (mask - 1);
  const nameOfBit: (string | 0)[] = [];
  const readOrder: (string | 0)[] = [];
  const waves: string[] = [];
  const masks: number[] = [];
  const columns: number[] = [];
  let lastBit = -1;

  for (const name of names) {
    const key = keys[name];
    if (!isChord(key)) {
      const onChip =
        key &&
        key.length == 2 &&
        chip._rows.includes(key[0]) &&
        chip._segs.includes(key[1]) &&
        key[1] <= chip._lastColumn!;
      check(onChip, "keys." + name, key, "not on the chip");
      const keyBit = ((key[1] - 1) >> 1) * 8 + (key[1] & 1 ? 0 : chip._evenColumnBit!) + chip._rows.indexOf(key[0]);
      check(nameOfBit[keyBit] === undefined, "keys." + name, key, "used twice");
      nameOfBit[keyBit] = name;
    }
  }
  // Else holding a lone key would look like a lost chip, and cost a read of the whole reply in each scan.
  if (names.length == 1) nameOfBit[SPARE_BIT] = 0;

  nameOfBit.forEach((name, bit) => {
    readOrder.unshift(name);
    waves.push(PULSE.repeat(bit - lastBit));
    lastBit = bit;
  });

  names.forEach((name) => {
    const key = keys[name];
    let mask = 0;
    for (const member of isChord(key) ? key : [name]) {
      check(readOrder.includes(member), "keys." + name, member, "not a key");
      mask |= 1 << readOrder.indexOf(member);
    }
    check(!masks.includes(mask), "keys." + name, key, "used twice");
    masks.push(mask);
    if (!isChord(key)) columns[key[1]] |= mask;
  });

  panel._allKeys = (1 << waves.length) - 1;
  panel._firstKeyWave = waves.shift()!;
  panel._keyWaves = waves.concat(PULSE.repeat(7 - (lastBit & 7)) + FRAME_END);
  panel._spareMask = masks[1] ? 0 : 3 ^ masks[0];
  panel._replySize = chip._hasZeroBit ? 0 : chip._replyBits!;
  panel._keyNames = names;
  panel._keyMasks = masks;
  panel._chordMasks = masks.some(hasSeveral) ? masks.filter(hasSeveral) : 0;
  panel._columnMasks = !take("diodes", false) && columns.filter(hasSeveral)[1] ? columns.filter(hasSeveral) : 0;
  panel._scansOnlyAfterOn = names.length && chip._isFd668;
  chooseTimes(panel, waves.length + 1, lastBit);
}
