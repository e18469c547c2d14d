// The LED chips as their datasheets describe them. docs/chips.md lists where those are wrong or silent.

export interface Lines {
  grids: number[];
  segs: number[];
}

export interface LedDatasheet {
  kind: "led";
  name: string;
  aliases: string[];
  minPhaseNs: number;
  ramBytes: number;
  /** The addresses that have a register, where not all do. */
  ramAddresses?: number[];
  /** The most data bytes in a frame, where a limit is given. */
  maxFrameBytes?: number;
  /** Whether data for an address past the RAM is promised to do no harm. */
  ignoresPastRam: boolean;
  hasFixedAddress: boolean;
  /** The SEG lines whose bit, among the 16 of a GRID, is not the line's number less one. */
  movedSegBits?: Record<number, number>;
  /** The lines that each mode command gives. A chip with no such command has only the power-up mode. */
  modes: Partial<Record<number, Lines>>;
  /** It need not be among the modes: such a chip shows nothing of use until it is given one. */
  powerUpMode: number;
  hasModeCommand: boolean;
  modeChangeStopsScan: boolean;
  /** 0 for a chip that cannot be read. */
  keyBytes: number;
  keyColumns: number[];
  /** For each K line: the key's bit in its byte, on an odd and on an even KS line. */
  keyBits: Record<number, [odd: number, even: number]>;
  /** Bits of a key byte that read 0 unless they are a key's. The others that are no key may read anything. */
  zeroBits: number;
}

export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** Modes 0 to `last`, of which each turns the top SEG line of the one before into a further GRID line. */
function tradingModes(last: number, segs: number[]): LedDatasheet["modes"] {
  return Object.fromEntries(
    range(0, last).map((mode) => [mode, { grids: range(1, 4 + mode), segs: segs.slice(0, segs.length - mode) }]),
  );
}

const NO_KEYS = { keyBytes: 0, keyColumns: [], keyBits: {}, zeroBits: 0 };

const AIP1668: LedDatasheet = {
  kind: "led",
  name: "AiP1668",
  aliases: ["TM1668", "TM1628", "TM1628A", "AiP1628", "PT6964", "SM1628", "SM1628C"],
  minPhaseNs: 400,
  ramBytes: 14,
  ignoresPastRam: true,
  hasFixedAddress: true,
  modes: tradingModes(3, [...range(1, 10), 12, 13, 14]),
  powerUpMode: 3,
  hasModeCommand: true,
  modeChangeStopsScan: false,
  keyBytes: 5,
  keyColumns: range(1, 10),
  keyBits: { 1: [0, 3], 2: [1, 4] },
  zeroBits: 0b1100_0000,
};

const AIP1618: LedDatasheet = {
  ...AIP1668,
  name: "AiP1618",
  aliases: [],
  modes: tradingModes(3, [...range(1, 5), 12, 13, 14]),
  keyBytes: 3,
  keyColumns: range(1, 5),
  keyBits: { 2: [1, 4] },
};

/** A chip that is like the AiP1668 in all else, but has no limit on a frame unless it states one. */
function relative(name: string, differences: Partial<LedDatasheet>): LedDatasheet {
  return { ...AIP1668, name, aliases: [], ...differences };
}

export const LED_DATASHEETS: LedDatasheet[] = [
  { ...AIP1668, maxFrameBytes: 14 },
  relative("CS1668", {}),
  relative("FD668", { aliases: ["FD628"], minPhaseNs: 500, maxFrameBytes: 14, modeChangeStopsScan: true, zeroBits: 0 }),
  relative("AiP1617", {
    aliases: ["TM1617"],
    ramAddresses: [0, 1, 2, 3, 12, 13],
    modes: { 0: { grids: [1, 2], segs: range(5, 12) }, 3: { grids: [1, 2, 7], segs: range(5, 11) } },
    keyColumns: range(5, 10),
    keyBits: { 1: [0, 3] },
  }),
  relative("TM1638", {
    ramBytes: 16,
    modes: { 3: { grids: range(1, 8), segs: range(1, 10) } },
    hasModeCommand: false,
    keyBytes: 4,
    keyColumns: range(1, 8),
    keyBits: { 1: [2, 6], 2: [1, 5], 3: [0, 4] },
    zeroBits: 0,
  }),
  relative("TM1616", { ...NO_KEYS, modes: tradingModes(0, range(1, 7)) }),
  AIP1618,
  { ...AIP1618, name: "TM1618", maxFrameBytes: 14, zeroBits: 0xff },
  relative("TM1620", {
    ...NO_KEYS,
    minPhaseNs: 500,
    ramBytes: 12,
    maxFrameBytes: 12,
    ignoresPastRam: false,
    modes: tradingModes(2, [...range(1, 8), 13, 14]),
  }),
  // With no datasheet to go by, it has the strictest limits of its relatives.
  relative("TM1624", {
    ...NO_KEYS,
    minPhaseNs: 500,
    maxFrameBytes: 14,
    ignoresPastRam: false,
    modes: tradingModes(3, range(1, 14)),
  }),
  relative("TM1629A", {
    ...NO_KEYS,
    minPhaseNs: 500,
    ramBytes: 16,
    maxFrameBytes: 16,
    modes: { 3: { grids: range(1, 8), segs: range(1, 16) } },
    hasModeCommand: false,
  }),
  relative("TM1630", {
    minPhaseNs: 500,
    ramBytes: 10,
    maxFrameBytes: 10,
    ignoresPastRam: false,
    modes: { 0: { grids: range(1, 4), segs: [...range(2, 8), 14] }, 3: { grids: range(1, 5), segs: range(2, 8) } },
    keyBytes: 4,
    keyColumns: range(2, 8),
    keyBits: { 2: [1, 4] },
  }),
  relative("FD620", {
    ramBytes: 10,
    maxFrameBytes: 10,
    ignoresPastRam: false,
    hasFixedAddress: false,
    movedSegBits: { 8: 13 },
    modes: tradingModes(1, range(1, 8)),
    powerUpMode: 0,
    modeChangeStopsScan: true,
    keyBytes: 4,
    keyColumns: range(1, 7),
    keyBits: { 1: [0, 3] },
    zeroBits: 0xff,
  }),
  relative("PT6961", {
    maxFrameBytes: 14,
    modes: { 2: { grids: range(1, 6), segs: range(1, 12) }, 3: { grids: range(1, 7), segs: range(1, 11) } },
    keyBits: { 1: [0, 3], 2: [1, 4], 3: [2, 5] },
    zeroBits: 0,
  }),
];
