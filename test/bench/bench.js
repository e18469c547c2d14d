// npm run bench -- [--max7219 path/to/MAX7219.js] [--release path/to/checkout] prints the tables of docs/performance.md.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { minifySync } from "@swc/core";
import { pretokenise } from "../../dist/common/pretokenise.js";
import { emulatorProblem } from "../../dist/sim/boards/espruino/firmware.js";
import { PROFILES } from "../../dist/sim/time.js";
import { keyMatrix } from "../support/panels.js";
import { SWEEP_REFRESH_MS, sweepPresses } from "../support/presses.js";
import { FLOOR, PER_EDGE } from "./baselines.js";
import { FIGURES, REFERENCE, TWENTY_KEYS } from "./figures.js";
import { Meter, moduleFor } from "./meter.js";
import { measureBuildGrowth, measureStartup } from "./startup.js";

const BUILD_TITLES = {
  printOnly: "Fitted: `print` alone",
  microwave: "The microwave",
  withOptions: "Nearly everything",
  universal: "Universal",
};
const BUILDS = Object.keys(BUILD_TITLES);

const shown = (number) => number.toLocaleString("en", { maximumFractionDigits: number < 2 ? 2 : number < 100 ? 1 : 0 });

function table(head, rows) {
  const line = (cells) => `| ${cells.map((cell) => (typeof cell === "number" ? shown(cell) : cell)).join(" | ")} |`;
  console.log(`${[head, head.map(() => "---"), ...rows].map(line).join("\n")}\n`);
}

async function inTurn(items, measure) {
  const results = [];
  for (const item of items) results.push(await measure(item));
  return results;
}

/** Its bytes, its blocks and the units for four digits, which are the first three figures. */
async function measureRival([code, pins, method]) {
  const meter = await Meter.create("rival", code);
  meter.board.run(`var p=require("rival").connect${pins}`);
  return [meter.bytes, meter.blocks(), meter.cost(`p.${method}(t[i&1])`, ["1234", "5678"])];
}

async function showFigures(max7219Path) {
  const rivals = { Floor: [FLOOR, "(D27,D25,D26)", "print"], "Edge by edge": [PER_EDGE, "(D27,D25,D26)", "print"] };
  if (max7219Path) {
    const { code } = minifySync(readFileSync(max7219Path, "utf8"), { module: false, compress: false, toplevel: true });
    rivals.MAX7219 = [code, "((s=new SPI(),s.setup({mosi:D26,sck:D25}),s),D27)", "set"];
  }
  const theirs = await inTurn(Object.values(rivals), measureRival);
  table(
    ["", ...Object.values(BUILD_TITLES), ...Object.keys(rivals)],
    await inTurn([...FIGURES.entries()], async ([row, { name, builds, measure }]) => [
      name,
      ...(await inTurn(BUILDS, (build) => (builds.includes(build) ? measure(build) : ""))),
      ...theirs.map((figures) => figures[row] ?? ""),
    ]),
  );
}

async function showSizes() {
  const titles = { printOnly: BUILD_TITLES.printOnly, all: "Fitted with `--all`", universal: "Universal" };
  table(
    ["", "Bytes", "Pretokenised", "Blocks", "Units: `connect`"],
    await inTurn(Object.keys(titles), async (build) => {
      const stored = pretokenise((await moduleFor(build, REFERENCE)).code).length;
      return Meter.read(build, REFERENCE, (meter) => [
        titles[build],
        meter.bytes,
        stored,
        meter.blocks(),
        meter.connectUnits,
      ]);
    }),
  );
}

function longestDelayMs({ board, panel, nsPerUnit }) {
  const events = [];
  board.on("line", (name) => events.push({ name, ms: board.ns() / 1e6 }));
  board.run('p.on("press", print)');
  const longest = Math.max(
    ...sweepPresses(
      { board, panel, events },
      panel.keyNames.at(-1),
      undefined,
      nsPerUnit > PROFILES.slowest ? 2 : 1,
    ).map(({ delayMs }) => delayMs),
  );
  return Number.isNaN(longest) ? "Some are missed" : longest;
}

function whilePrinting(meter) {
  meter.board.run('var n = 0; setInterval(function () { p.print(n++ & 1 ? "12:34" : "5.678"); }, 100)');
  return longestDelayMs(meter);
}

async function showProfiles() {
  const swept = { refreshMs: SWEEP_REFRESH_MS };
  const rows = [
    ["`print`, ms", {}, (meter) => (meter.printCost() * meter.nsPerUnit) / 1e6],
    ["CPU %, 6 keys", {}, (meter) => meter.cpuPercent()],
    ["CPU %, 20 keys", TWENTY_KEYS, (meter) => meter.cpuPercent()],
    ["Longest delay of a press, ms: 6 keys", swept, longestDelayMs],
    ["20 keys", { ...swept, ...TWENTY_KEYS }, longestDelayMs],
    ["20 keys, printing ten times a second", { ...swept, ...TWENTY_KEYS }, whilePrinting],
  ];
  const speeds = Object.keys(PROFILES).flatMap((profile) => [false, true].map((slow) => ({ profile, slow })));
  table(
    ["", ...speeds.map(({ profile, slow }) => (slow ? "with `slow`" : `\`${profile}\``))],
    await inTurn(rows, async ([name, changes, read]) => [
      name,
      ...(await inTurn(speeds, ({ profile, slow }) =>
        Meter.read("universal", { ...REFERENCE, ...changes, slow }, read, { profile }),
      )),
    ]),
  );
}

async function showGrowth() {
  const grow = async (title, counts, second, wiringOf, optionsOf) => {
    const [secondTitle, readSecond] = second;
    const columns = await inTurn(counts, (count) =>
      Meter.read(
        "universal",
        wiringOf(count),
        (meter) => [meter.blocks(), readSecond(meter, count)],
        optionsOf?.(count),
      ),
    );
    table(
      [title, ...counts],
      ["Blocks", secondTitle].map((name, row) => [name, ...columns.map((column) => column[row])]),
    );
  };
  const cpu = ["CPU %", (meter) => meter.cpuPercent()];
  const print = ["Units: `print`", (meter, count) => meter.printCost("1".repeat(count), "2".repeat(count))];
  await grow("Digits (TM1629A, common anode)", [2, 4, 8, 16], print, (digits) => ({
    chip: "TM1629A",
    commonAnode: true,
    digits,
  }));
  await grow("Keys (PT6961)", [1, 6, 12, 20, 30], cpu, (count) => ({
    chip: "PT6961",
    digits: 4,
    keys: keyMatrix(count, 3),
  }));
  await grow(
    "Panels",
    [1, 2, 3],
    cpu,
    () => REFERENCE,
    (panelCount) => ({ panelCount }),
  );
}

function showStartup(release) {
  table(
    ["CPU seconds", "This checkout", ...(release ? ["The other checkout", "Share, %"] : [])],
    measureStartup(release).map(({ command, seconds, releaseSeconds }) => [
      command,
      seconds,
      ...(release ? [releaseSeconds, Math.round((100 * seconds) / releaseSeconds)] : []),
    ]),
  );
}

const { values } = parseArgs({ options: { max7219: { type: "string" }, release: { type: "string" } } });
if (emulatorProblem()) {
  console.error(emulatorProblem());
  process.exit(1);
}
await showFigures(values.max7219);
await showSizes();
await showProfiles();
await showGrowth();
showStartup(values.release);
table(["Times the app", "kB", "CPU seconds", "Peak MB"], measureBuildGrowth().map(Object.values));
