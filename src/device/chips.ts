// What the driver knows of each chip. Pure.
import { check } from "./check.js";

export interface Chip {
  _names: string[];
  /** GRID lines, or COM lines on the LCD. */
  _grids: number[];
  _segs: number[];
  _ramBytes: number;
  /** Each K line's bit within one KS line's share of the key reply, from K1. */
  _rowBits: number[];
  /** Where an even KS line's share starts, in the byte that it shares with the odd one before. */
  _evenColumnBit?: number;
  /** The KS lines are the SEG lines up to this one. */
  _lastColumn?: number;
  _replyBits?: number;
  _isLcd?: boolean;
  _hasOneMode?: boolean;
}

export function findChip(name: unknown): Chip {
  // The table lives in the function so that it stays in flash and costs no memory afterwards.
  const chips: Chip[] = [
    {
      _names: ["aip1668", "cs1668", "fd668", "tm1668", "tm1628", "aip1628", "fd628", "pt6964"],
      _grids: [1, 2, 3, 4, 5, 6, 7],
      _segs: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14],
      _ramBytes: 14,
      _rowBits: [0, 1],
      _evenColumnBit: 3,
      _lastColumn: 10,
      _replyBits: 40,
    },
    {
      _names: ["aip1617", "tm1617"],
      _grids: [1, 2, 7],
      _segs: [5, 6, 7, 8, 9, 10, 11, 12],
      _ramBytes: 14,
      _rowBits: [0],
      _evenColumnBit: 3,
      _lastColumn: 10,
      _replyBits: 40,
    },
    {
      _names: ["aip1722", "tm1722"],
      _grids: [0, 1, 2, 3],
      // The last three give their pins to the backlights, last first.
      _segs: [4, 5, 6, 7, 12, 13, 14, 15, 28, 29, 30, 31, 20, 22, 23],
      _ramBytes: 14,
      _rowBits: [],
      _isLcd: true,
    },
    {
      _names: ["tm1638"],
      _grids: [1, 2, 3, 4, 5, 6, 7, 8],
      _segs: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
      _ramBytes: 16,
      _rowBits: [2, 1, 0],
      _evenColumnBit: 4,
      _lastColumn: 8,
      _replyBits: 32,
      _hasOneMode: true,
    },
  ];
  const found = chips.find((chip) => chip._names.includes(("" + name).toLowerCase()));
  check(found, "chip", name, "unknown");
  return found;
}
