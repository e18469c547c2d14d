// What the driver knows of each chip. Pure.
import { check } from "./check.js";

export interface Chip {
  _names: string[];
  /** GRID lines, or COM lines on the LCD. */
  _grids: number[];
  _segs: number[];
  /** The K lines, in the order of their bits in the key reply. */
  _rows: number[];
  /** Where an even KS line's bits start, in the byte that it shares with the odd one before. */
  _evenColumnBit?: number;
  /** The KS lines are the SEG lines up to this one. */
  _lastColumn?: number;
  _replyBits?: number;
  /** Bit 7 of a key byte is always 0. Only three datasheets promise it. */
  _hasZeroBit?: boolean;
  _isLcd?: boolean;
  /** It has one mode, and 16 bytes of RAM in place of 14. */
  _isTm1638?: boolean;
  /** After a change of mode it scans no keys until "on". */
  _isFd668?: boolean;
}

export function findChip(name: unknown): Chip {
  const lowerName = ("" + name).toLowerCase();
  // The table lives in the function so that it stays in flash and costs no memory afterwards.
  const chips: Chip[] = [
    {
      _names: ["aip1668", "cs1668", "fd668", "tm1668", "tm1628", "aip1628", "fd628", "pt6964"],
      _grids: [1, 2, 3, 4, 5, 6, 7],
      _segs: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14],
      _rows: [1, 2],
      _evenColumnBit: 3,
      _lastColumn: 10,
      _replyBits: 40,
      _hasZeroBit: lowerName == "aip1668" || lowerName == "cs1668",
      _isFd668: lowerName[0] == "f",
    },
    {
      _names: ["aip1617", "tm1617"],
      _grids: [1, 2, 7],
      _segs: [5, 6, 7, 8, 9, 10, 11, 12],
      _rows: [1],
      _evenColumnBit: 3,
      _lastColumn: 10,
      _replyBits: 40,
      _hasZeroBit: lowerName == "aip1617",
    },
    {
      _names: ["aip1722", "tm1722"],
      _grids: [0, 1, 2, 3],
      // The last three give their pins to the backlights, last first.
      _segs: [4, 5, 6, 7, 12, 13, 14, 15, 28, 29, 30, 31, 20, 22, 23],
      _rows: [],
      _isLcd: true,
    },
    {
      _names: ["tm1638"],
      _grids: [1, 2, 3, 4, 5, 6, 7, 8],
      _segs: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
      _rows: [3, 2, 1],
      _evenColumnBit: 4,
      _lastColumn: 8,
      _replyBits: 32,
      _isTm1638: true,
    },
  ];
  const found = chips.find((chip) => chip._names.includes(lowerName));
  check(found, "chip", name, "unknown");
  return found;
}
