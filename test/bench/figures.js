// Each figure that has a budget, and how it is measured. The benchmark prints them, and the tests hold them.
import { keyMatrix } from "../support/panels.js";
import { Meter } from "./meter.js";

export const REFERENCE = {
  chip: "CS1668",
  digits: 4,
  icons: { colon: [5, 1] },
  keys: { start: [1, 1], stop: [2, 1], up: [1, 2], down: [2, 2], mode: [1, 3], light: [2, 3] },
};
export const TWENTY_KEYS = { keys: keyMatrix(20) };
const SLOW = { slow: true };
const WIRINGS = [
  { digits: [7, 2, 4, 1], segments: [10, 3, 8, 1, 6, 2, 9, 4] },
  { commonAnode: true, icons: { colon: [7, 10] } },
  { upsideDown: true },
  { chip: "TM1629A", digits: [8, 1, 7, 2], segments: [16, 9, 15, 10, 14, 11, 13, 12], keys: {} },
];

const on = (changes, read) => (build) => Meter.read(build, { ...REFERENCE, ...changes }, read);
const printCost = (meter) => meter.printCost();
const cpu = (meter) => meter.cpuPercent();
const heldCpu = (meter) => meter.heldCpuPercent();

async function worstWiring(build) {
  let worst = 0;
  for (const wiring of WIRINGS) worst = Math.max(worst, await on(wiring, printCost)(build));
  return worst / (await on({}, printCost)(build));
}

function sleepingCpu(meter) {
  meter.board.run("p.sleep(250)");
  return meter.cpuPercent();
}

const ALL = ["universal", "fitted", "printOnly"];
const FULL = ["universal", "fitted"];

/** A budget or an aim is one number, or one for each of the figure's builds. */
// prettier-ignore
export const FIGURES = [
  ["Bytes", ALL, [12_288, 5632, 1600], [8000, 3000, 900], on({}, (meter) => meter.bytes)],
  ["Blocks", ALL, [620, 460, 215], [400, 280, 99], on({}, (meter) => meter.blocks())],
  ["Units: `print` of 4 changed digits", ALL, 48_000, 25_000, on({}, printCost)],
  ["The same on the dearest wiring, as a ratio", ALL, 1.3, 1, worstWiring],
  ["The same with `slow`", ALL, 110_000, 50_000, on(SLOW, printCost)],
  ["`number`, whole", FULL, 65_000, 35_000, on({}, (meter) => meter.cost("p.number(t[i&1])", [1234, 5678]))],
  ["`number`, with one decimal", FULL, 105_000, 50_000, on({}, (meter) => meter.cost("p.number(t[i&1])", [21.5, 19.3]))],
  ["The same, by `{decimals: 1}`", ["universal"], 105_000, 50_000, on({}, (meter) => meter.cost("p.number(t[i&1],{decimals:1})", [21.53, 19.27]))],
  ["`time`", FULL, 75_000, 40_000, on({}, (meter) => meter.cost("p.time(12,t[i&1])", [34, 56]))],
  ["CPU %: 6 keys", FULL, 9, 3, on({}, cpu)],
  ["20 keys", FULL, 12, 4, on(TWENTY_KEYS, cpu)],
  ["A key held", FULL, 14, 6, on({}, heldCpu)],
  ["With `slow`: 6 keys", FULL, 16, 6, on(SLOW, cpu)],
  ["With `slow`: 20 keys", FULL, 22, 10, on({ ...SLOW, ...TWENTY_KEYS }, cpu)],
  ["With `slow`: a key held", FULL, 22, 9, on(SLOW, heldCpu)],
  ["In `sleep(250)`", ["universal"], 1.5, 0.5, on({}, sleepingCpu)],
].map(([name, builds, budget, aim, measure]) => ({ name, builds, budget, aim, measure }));
