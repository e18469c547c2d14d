// What a chip record says, on either bus.

/** The commands that nearly all the chips share. */
export const WRITE_RAM = 0x40;
export const READ_KEYS = 0x42;
export const CONTROL = 0x80;
export const ADDRESS = 0xc0;

/** A mode's command, its highest GRID and its highest SEG. */
export type Mode = [command: number, topGrid: number, topSeg: number];

export interface Chip {
  /** GRID lines, or COM lines on an LCD. */
  grids: number[];
  segs: number[];
  /** Fewest grids first, since that is the brightest. */
  modes: Mode[];
  /** The command that addresses the first byte of RAM. */
  addressCommand: number;
  ramSize: number;
  /** A lamp's bit, counted from the first address in the order that the bits are sent. */
  ramBit(grid: number, seg: number): number;
  /** The control command's bit that lights the display. */
  onBit: number;

  /** K lines and KS lines. */
  keyRows: number[];
  keyColumns: number[];
  /** A key's bit in the reply, or its code on a chip that reports one key at a time. */
  replyBit(row: number, column: number): number;

  /** After a change of mode it scans no keys until the next "on". */
  modeStopsScan?: boolean;
  /** A digit is spread over several grids, so it can only be given lamp by lamp. */
  spreadsDigits?: boolean;
  /** The control command's bit for 1/2 bias. */
  halfBiasBit?: number;
  /** In the order that they are enabled. Each takes the pin of the last SEG that is left. */
  backlightOrder?: number[];
  /** What each backlight adds to the mode's command. */
  backlightModeStep?: number;
}

/** How a two-wire chip's frames are made. The plan has a copy. */
export interface TwoWireTraits {
  isMsbFirst: boolean;
  hasAck: boolean;
  /** It goes before the RAM, and between key reads. 0 if the chip has none. */
  writeCommand: number;
  /** If not 0, each byte of RAM is a frame of its own, and their commands are this far apart. */
  addressStep: number;
  /** If not 0, it goes before the control byte. */
  controlPrefix: number;
  /** The control byte of a dark display at each brightness. */
  controlBytes: number[];
  readCommand: number;
  /** The longest that the chip takes to report a key. */
  keyScanMs: number;
  scansOnlyWhenLit: boolean;
}

/** The line numbers from `first` to `last`. */
export function lines(first: number, last: number): number[] {
  const numbers: number[] = [];
  while (first <= last) numbers.push(first++);
  return numbers;
}

/** Whether a chip's name, in any letter case, is in a list that has spaces between. */
export function isNamed(name: unknown, names: string): boolean {
  return names.split(" ").includes(("" + name).toLowerCase());
}

/** The record that is not `false`, if there is one, with all that it leaves out taken from `base`. */
export function pickRecord(base: Chip, records: (Partial<Chip> | false)[]): Chip | undefined {
  const record = records.find((each) => each);
  return record ? Object.assign({}, base, record) : undefined;
}
