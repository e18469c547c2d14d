// Each figure that has a limit, and how it is measured. The benchmark prints them, and the tests hold them.
import { readFileSync } from "node:fs";
import { keyMatrix, SHIPPED } from "../support/panels.js";
import { Meter, moduleFor } from "./meter.js";

export const REFERENCE = {
  chip: "CS1668",
  digits: 4,
  icons: { colon: [5, 1] },
  keys: { start: [1, 1], stop: [2, 1], up: [1, 2], down: [2, 2], mode: [1, 3], light: [2, 3] },
};
export const TWENTY_KEYS = { keys: keyMatrix(20) };
const SLOW = { slow: true };
const MICROWAVE = { ...SHIPPED.microwave, ...SLOW };
const TM1637 = { ...REFERENCE, chip: "TM1637", icons: {} };
const SHUFFLED = { digits: [3, 1, 4, 2], segments: [8, 3, 1, 6, 2, 7, 5, 4] };
const KIT = readFileSync(new URL("../../dist/TM16xx-kit.min.js", import.meta.url), "latin1");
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

async function slowestWiring(build) {
  let worst = 0;
  for (const wiring of WIRINGS) worst = Math.max(worst, await on(wiring, printCost)(build));
  return worst;
}

function sleepingCpu(meter) {
  meter.board.run("p.sleep(250)");
  return meter.cpuPercent();
}

function kitBlocks(meter) {
  meter.board.store("TM16xx-kit", KIT);
  const before = meter.usage();
  meter.board.run('var kit = require("TM16xx-kit").attach(p, { buzzer: D4 })');
  return meter.usage() - before;
}

const ALL = ["universal", "withOptions", "printOnly"];
const FULL = ["universal", "withOptions"];
const cost = (call, values) => on({}, (meter) => meter.cost(`p.${call}`, values));
const wiringOf = (build) => (build === "microwave" ? MICROWAVE : REFERENCE);
const bytes = async (build) => (await moduleFor(build, wiringOf(build))).code.length;
const blocks = (build) => Meter.read(build, wiringOf(build), (meter) => meter.blocks());

/** Each limit guards against growth, and has some slack. There is one for each of the figure's builds, or one for all. */
// prettier-ignore
export const FIGURES = [
  ["Bytes", [...ALL, "microwave"], [15_400, 8500, 2550, 6300], bytes],
  ["Blocks", [...ALL, "microwave"], [680, 540, 230, 490], blocks],
  ["Units: `print` of 4 changed digits", ALL, [40_000, 28_000, 24_000], on({}, printCost)],
  ["The same with the digits and segments in another order", ALL, [40_000, 38_000, 27_000], on(SHUFFLED, printCost)],
  ["The same on the slowest wiring", ALL, 52_000, slowestWiring],
  ["The same with `slow`", ALL, [50_000, 42_000, 38_000], on(SLOW, printCost)],
  ["The same on the `fastest` profile", ["universal"], 260_000, (build) => Meter.read(build, { ...REFERENCE, ...SLOW }, printCost, { profile: "fastest" })],
  ["`print` with a colon or a dot", ALL, [82_000, 66_000, 55_000], on({}, (meter) => meter.printCost("12:34", "5.678"))],
  ["`number`, whole", FULL, [62_000, 50_000], cost("number(t[i&1])", [1234, 5678])],
  ["`number` with `{decimals: 1}`", FULL, [95_000, 62_000], cost("number(t[i&1],{decimals:1})", [21.53, 19.27])],
  ["`time`", FULL, [78_000, 56_000], cost("time(12,t[i&1])", [34, 56])],
  ["CPU %: 6 keys", FULL, 9, on({}, cpu)],
  ["20 keys", FULL, 12, on(TWENTY_KEYS, cpu)],
  ["A key held", FULL, 11, on({}, heldCpu)],
  ["With `slow`: 6 keys", FULL, 12, on(SLOW, cpu)],
  ["With `slow`: 20 keys", FULL, 22, on({ ...SLOW, ...TWENTY_KEYS }, cpu)],
  ["With `slow`: a key held", FULL, 16, on(SLOW, heldCpu)],
  ["TM1637: bytes", ALL, [15_200, 8600, 2800], async (build) => (await moduleFor(build, TM1637)).code.length],
  ["TM1637: blocks", ALL, [720, 570, 245], on(TM1637, (meter) => meter.blocks())],
  ["TM1637: `print`", ALL, [105_000, 72_000, 70_000], on(TM1637, printCost)],
  ["TM1637: CPU %, 6 keys", FULL, 11, on(TM1637, cpu)],
  ["TM1650: `print`", ALL, [165_000, 125_000, 125_000], on({ ...TM1637, chip: "TM1650" }, printCost)],
  ["In `sleep(250)`", ["universal"], 1.5, on({}, sleepingCpu)],
  ["The whole kit: bytes", ["universal"], 4800, () => KIT.length],
  ["The whole kit: blocks", ["universal"], 300, on({}, kitBlocks)],
].map(([name, builds, limit, measure]) => ({ name, builds, limit, measure }));
