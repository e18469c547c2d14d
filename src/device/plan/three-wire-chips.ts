// All that the driver knows of each three-wire chip.
import type { Pins, Wiring } from "../api.js";
import { ADDRESS, type Chip, isNamed, lines, pickRecord, WRITE_RAM } from "./chip.js";
import { planKeys } from "./keys.js";
import { type Plan, planDisplay } from "./plan.js";

export const PIN_ROLES: (keyof Pins)[] = ["dio", "clk", "stb"];
/** Places in that list. */
export const DIO = 0;
export const CLK = 1;
export const STB = 2;
/** The pin that no other panel shares. */
export const OWN_PIN = STB;

export const UNKNOWN_CHIP = "unknown. Two-wire chips are in TM16xx-2wire.min.js";

export function findChip(name: unknown): Chip | undefined {
  const is = (names: string): boolean => isNamed(name, names);
  const tm1668: Chip = {
    grids: lines(1, 7),
    segs: lines(1, 10).concat(12, 13, 14),
    modes: [
      [0, 4, 14],
      [1, 5, 13],
      [2, 6, 12],
      [3, 7, 11],
    ],
    addressCommand: ADDRESS,
    ramSize: 14,
    ramBit: (grid, seg) => 16 * (grid - 1) + seg - 1,
    onBit: 8,
    keyRows: [1, 2],
    keyColumns: lines(1, 10),
    replyBit: (row, column) => 8 * ((column - 1) >> 1) + (column % 2 ? 0 : 3) + row - 1,
  };

  // Each is a TM1668 in all that it does not say. Only the one that is asked for is made, as all would fill a small board.
  // prettier-ignore
  const records: (Partial<Chip> | false)[] = [
    is("aip1668 cs1668 tm1668 tm1628 tm1628a aip1628 sm1628 sm1628c pt6964") && tm1668,
    is("fd668 fd628") && { modeStopsScan: true },
    is("aip1617 tm1617") && { grids: [1, 2, 7], segs: lines(5, 12), modes: [[0, 2, 12], [3, 7, 11]],
      keyRows: [1], keyColumns: lines(5, 10) },
    is("tm1616") && { grids: lines(1, 4), segs: lines(1, 7), keyRows: [] },
    is("tm1618 aip1618") && { segs: lines(1, 5).concat(12, 13, 14), keyRows: [2], keyColumns: lines(1, 5) },
    is("tm1620") && { grids: lines(1, 6), segs: lines(1, 8).concat(13, 14), ramSize: 12, keyRows: [] },
    is("tm1624") && { segs: lines(1, 14), keyRows: [] },
    is("tm1630") && { grids: lines(1, 5), segs: lines(2, 8).concat(14), modes: [[0, 4, 14], [3, 5, 8]], ramSize: 10,
      keyRows: [2], keyColumns: lines(2, 8) },
    is("fd620") && { grids: lines(1, 5), segs: lines(1, 8), modes: [[0, 4, 8], [1, 5, 7]], ramSize: 10,
      ramBit: (grid, seg) => tm1668.ramBit(grid, seg == 8 ? 14 : seg),
      keyRows: [1], keyColumns: lines(1, 7), modeStopsScan: true },
    is("pt6961") && { segs: lines(1, 12), modes: [[2, 6, 12], [3, 7, 11]], keyRows: [1, 2, 3] },
    // These two have no mode command, and get a harmless one in its place.
    is("tm1629a") && { grids: lines(1, 8), segs: lines(1, 16), modes: [[WRITE_RAM, 8, 16]], ramSize: 16, keyRows: [] },
    is("tm1638") && { grids: lines(1, 8), segs: lines(1, 10), modes: [[WRITE_RAM, 8, 10]], ramSize: 16,
      keyRows: [1, 2, 3], keyColumns: lines(1, 8), replyBit: (row, column) => 4 * column - 1 - row },
    is("aip1722 tm1722") && { grids: lines(0, 3), segs: lines(4, 7).concat(lines(12, 15), lines(28, 31), 20, 22, 23),
      modes: [[0, 3, 31]], addressCommand: ADDRESS + 2, ramBit: (com, seg) => 4 * (seg - 4) + com, onBit: 16, keyRows: [],
      spreadsDigits: true, halfBiasBit: 8, backlightOrder: [3, 2, 0], backlightModeStep: 16 },
  ];

  return pickRecord(tm1668, records);
}

export function makePlan(wiring: Wiring, chip: Chip): Plan {
  return Object.assign(planDisplay(wiring, chip), planKeys(wiring, chip)) as Plan;
}
