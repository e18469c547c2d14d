// The chips as their datasheets describe them. Nothing here is shared with the driver, so that a
// misreading in one is caught by the other.
import type { KeyAddress } from "./key-matrix.js";
import { LED_DATASHEETS, type LedDatasheet, type Lines, range } from "./led-datasheets.js";
import { TWO_WIRE_DATASHEETS, type TwoWireDatasheet } from "./two-wire-datasheets.js";

export type { LedDatasheet, TwoWireDatasheet };

export interface LcdDatasheet extends Lines {
  kind: "lcd";
  name: string;
  aliases: string[];
  minPhaseNs: number;
  ramBytes: number;
  maxFrameBytes: number;
  /** In the order in which the modes add them. */
  pwmOutputs: { channel: number; seg: number }[];
}

export type Datasheet = LedDatasheet | LcdDatasheet | TwoWireDatasheet;

const AIP1722: LcdDatasheet = {
  kind: "lcd",
  name: "AiP1722",
  aliases: ["TM1722"],
  minPhaseNs: 400,
  ramBytes: 16,
  maxFrameBytes: 14,
  grids: range(0, 3),
  segs: [...range(4, 7), ...range(12, 15), 20, 22, 23, ...range(28, 31)],
  pwmOutputs: [
    { channel: 3, seg: 23 },
    { channel: 2, seg: 22 },
    { channel: 0, seg: 20 },
  ],
};

export const DATASHEETS: Datasheet[] = [...LED_DATASHEETS, AIP1722, ...TWO_WIRE_DATASHEETS];

export const CHIP_NAMES = DATASHEETS.flatMap((sheet) => [sheet.name, ...sheet.aliases]);

/** The name in the letter case of its maker. */
export function properChipName(name: string): string | undefined {
  return CHIP_NAMES.find((known) => known.toLowerCase() === name.toLowerCase());
}

export function findDatasheet(name: string): Datasheet | undefined {
  return DATASHEETS.find((sheet) => [sheet.name, ...sheet.aliases].some((known) => known === properChipName(name)));
}

function modesOf(sheet: Datasheet): Lines[] {
  return sheet.kind === "led" ? (Object.values(sheet.modes) as Lines[]) : [sheet];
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
    Object.entries(keyBits).map(([k, [odd, even]]) => ({
      key: [Number(k), ks],
      bit: Math.floor((ks - 1) / 2) * 8 + (ks % 2 ? odd : even),
    })),
  );
}

/** Every key that the chip scans. */
export function allKeys(sheet: Datasheet): KeyAddress[] {
  return sheet.kind === "lcd" ? [] : (sheet.kind === "led" ? keyPlaces(sheet) : sheet.keyCodes).map(({ key }) => key);
}
