// The chips as their datasheets describe them. Nothing here is shared with the driver, so that a
// misreading in one is caught by the other.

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
  /** The lines that each mode command gives. A chip with no such command has only the power-up mode. */
  modes: Partial<Record<number, Lines>>;
  hasModeCommand: boolean;
  modeChangeStopsScan: boolean;
  keyBytes: number;
  keyColumns: number[];
  /** For K1 and on: the key's bit in its byte, on an odd and on an even KS line. */
  keyBits: [odd: number, even: number][];
  /** Bits of a key byte that always read 0. The others that are no key may read anything. */
  zeroBits: number;
}

export interface LcdDatasheet extends Lines {
  kind: "lcd";
  name: string;
  aliases: string[];
  minPhaseNs: number;
  ramBytes: number;
  /** In the order in which the modes add them. */
  pwmOutputs: { channel: number; seg: number }[];
}

export type Datasheet = LedDatasheet | LcdDatasheet;

export const POWER_UP_MODE = 3;

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

const AIP1668: LedDatasheet = {
  kind: "led",
  name: "AiP1668",
  aliases: ["TM1668", "TM1628", "AiP1628", "PT6964"],
  minPhaseNs: 400,
  ramBytes: 14,
  modes: {
    0: { grids: range(1, 4), segs: [...range(1, 10), 12, 13, 14] },
    1: { grids: range(1, 5), segs: [...range(1, 10), 12, 13] },
    2: { grids: range(1, 6), segs: [...range(1, 10), 12] },
    3: { grids: range(1, 7), segs: range(1, 10) },
  },
  hasModeCommand: true,
  modeChangeStopsScan: false,
  keyBytes: 5,
  keyColumns: range(1, 10),
  keyBits: [
    [0, 3],
    [1, 4],
  ],
  zeroBits: 0b1100_0000,
};

export const DATASHEETS: Datasheet[] = [
  AIP1668,
  { ...AIP1668, name: "CS1668", aliases: [] },
  { ...AIP1668, name: "FD668", aliases: ["FD628"], minPhaseNs: 500, modeChangeStopsScan: true, zeroBits: 0 },
  {
    ...AIP1668,
    name: "AiP1617",
    aliases: ["TM1617"],
    modes: { 0: { grids: [1, 2], segs: range(5, 12) }, 3: { grids: [1, 2, 7], segs: range(5, 11) } },
    keyColumns: range(5, 10),
    keyBits: [[0, 3]],
  },
  {
    kind: "lcd",
    name: "AiP1722",
    aliases: ["TM1722"],
    minPhaseNs: 400,
    ramBytes: 16,
    grids: range(0, 3),
    segs: [...range(4, 7), ...range(12, 15), 20, 22, 23, ...range(28, 31)],
    pwmOutputs: [
      { channel: 3, seg: 23 },
      { channel: 2, seg: 22 },
      { channel: 0, seg: 20 },
    ],
  },
  {
    ...AIP1668,
    name: "TM1638",
    aliases: [],
    ramBytes: 16,
    modes: { [POWER_UP_MODE]: { grids: range(1, 8), segs: range(1, 10) } },
    hasModeCommand: false,
    keyBytes: 4,
    keyColumns: range(1, 8),
    keyBits: [
      [2, 6],
      [1, 5],
      [0, 4],
    ],
    zeroBits: 0,
  },
];

export const CHIP_NAMES = DATASHEETS.flatMap((sheet) => [sheet.name, ...sheet.aliases]);

/** The name in the letter case of its maker. */
export function properChipName(name: string): string | undefined {
  return CHIP_NAMES.find((known) => known.toLowerCase() === name.toLowerCase());
}

export function findDatasheet(name: string): Datasheet | undefined {
  return DATASHEETS.find((sheet) => [sheet.name, ...sheet.aliases].some((known) => known === properChipName(name)));
}

function modesOf(sheet: Datasheet): Lines[] {
  return sheet.kind === "lcd" ? [sheet] : (Object.values(sheet.modes) as Lines[]);
}

/** Whether some mode has every line that these `[grid, seg]` lamps need. */
export function fitOneMode(sheet: Datasheet, lamps: readonly (readonly [number, number])[]): boolean {
  return modesOf(sheet).some((mode) =>
    lamps.every(([grid, seg]) => mode.grids.includes(grid) && mode.segs.includes(seg)),
  );
}

/** Every line that the chip has in some mode, lowest first. */
export function allLines(sheet: Datasheet): Lines {
  const merged = (side: keyof Lines): number[] =>
    [...new Set(modesOf(sheet).flatMap((mode) => mode[side]))].sort((a, b) => a - b);
  return { grids: merged("grids"), segs: merged("segs") };
}

/** Every `[k, ks]` that the chip scans, with its bit in the whole reply. */
export function keyPlaces({ keyColumns, keyBits }: LedDatasheet): { key: [number, number]; bit: number }[] {
  return keyColumns.flatMap((ks) =>
    keyBits.map(([odd, even], row) => ({
      key: [row + 1, ks],
      bit: Math.floor((ks - 1) / 2) * 8 + (ks % 2 ? odd : even),
    })),
  );
}
