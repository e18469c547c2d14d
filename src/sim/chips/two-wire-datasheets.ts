// The two-wire chips as their datasheets describe them. docs/two-wire.md lists where those are wrong or silent.
import type { KeyAddress } from "./key-matrix.js";
import { type Lines, range } from "./led-datasheets.js";

export interface TwoWireDatasheet extends Lines {
  kind: "two-wire";
  name: string;
  aliases: string[];
  /** Whose commands it has. The TM1650's go highest bit first. */
  family: "TM1637" | "TM1650";
  ramBytes: number;
  maxFrameBytes?: number;
  /** The byte that the chip replies for each key. */
  keyCodes: { key: KeyAddress; code: number }[];

  /** When the chip lets go of an ACK: as the ninth clock rises, or as it falls. */
  ackEnds: "rise" | "fall" | "none";
  minPhaseNs: number;
  minPeriodNs: number;
  /** In a frame that reads the keys. */
  minReadPeriodNs: number;
  /** From the last rise of a read command to the fall that brings the first key bit. */
  readWaitNs: number;
  setupNs: number;
  /** From CLK's fall until the chip has pulled DIO low, and until it has let go. */
  pullDelayNs: number;
  releaseDelayNs: number;
  /** Its own, on each line. */
  pullUpOhms: number;
  /** How long after power-up it takes no command. */
  resetMs: number;
}

function keyCodes(
  firsts: number[],
  seconds: number[],
  codeOf: (first: number, second: number) => number,
): TwoWireDatasheet["keyCodes"] {
  return seconds.flatMap((second) => firsts.map((first) => ({ key: [first, second], code: codeOf(first, second) })));
}

/** The low three bits give the KS line, and the next two the K line. All are inverted. */
const tm1637Code = (k: number, ks: number): number => 0xff & ~((ks - 1) | (k << 3));

const TM1637: TwoWireDatasheet = {
  kind: "two-wire",
  name: "TM1637",
  aliases: [],
  family: "TM1637",
  grids: range(1, 6),
  segs: range(1, 8),
  ramBytes: 6,
  keyCodes: keyCodes([1, 2], range(1, 8), tm1637Code),
  ackEnds: "fall",
  minPhaseNs: 400,
  minPeriodNs: 2000,
  minReadPeriodNs: 4000,
  readWaitNs: 1000,
  setupNs: 100,
  pullDelayNs: 100,
  releaseDelayNs: 300,
  pullUpOhms: Infinity,
  resetMs: 0,
};

const TM1650: TwoWireDatasheet = {
  kind: "two-wire",
  name: "TM1650",
  aliases: [],
  family: "TM1650",
  grids: range(1, 4),
  segs: range(1, 8),
  ramBytes: 4,
  maxFrameBytes: 1,
  keyCodes: keyCodes(range(1, 4), range(1, 7), (dig, ki) => 0x44 | ((ki - 1) << 3) | (dig - 1)),
  ackEnds: "rise",
  minPhaseNs: 100,
  minPeriodNs: 250,
  minReadPeriodNs: 250,
  readWaitNs: 0,
  setupNs: 30,
  pullDelayNs: 30,
  releaseDelayNs: 40,
  // It gives at least 150 µA at 5 V.
  pullUpOhms: 33_000,
  resetMs: 60,
};

export const TWO_WIRE_DATASHEETS: TwoWireDatasheet[] = [
  TM1637,
  {
    ...TM1637,
    name: "TM1651",
    grids: range(1, 4),
    segs: range(1, 7),
    ramBytes: 4,
    keyCodes: keyCodes([1], range(1, 7), tm1637Code),
    ackEnds: "rise",
  },
  { ...TM1637, name: "TM1640", grids: range(1, 16), ramBytes: 16, keyCodes: [], ackEnds: "none", minPeriodNs: 1000 },
  { ...TM1650, aliases: ["FD650"] },
  { ...TM1650, name: "AiP650", ackEnds: "fall" },
  // Its datasheet gives no output delay and no reset time, so it has the longest of its relatives.
  {
    ...TM1650,
    name: "FD6551",
    grids: range(1, 5),
    segs: range(1, 7),
    ramBytes: 5,
    maxFrameBytes: 5,
    keyCodes: [],
    ackEnds: "fall",
    minPhaseNs: 400,
    minPeriodNs: 1000,
    setupNs: 100,
    pullDelayNs: 100,
    releaseDelayNs: 300,
    pullUpOhms: 12_000,
  },
];
