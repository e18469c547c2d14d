// npm run bench [-- path/to/MAX7219.js] prints the tables of docs/performance.md.
import { readFileSync } from "node:fs";
import { minify } from "@swc/core";
import { emulatorProblem } from "../../dist/sim/boards/espruino/firmware.js";
import { keyMatrix } from "../support/panels.js";
import { FLOOR, PER_EDGE } from "./baselines.js";
import { BUILDS, COMMON_ANODE, Meter, REFERENCE, SCRAMBLED } from "./meter.js";

const whole = (number) => Math.round(number).toLocaleString("en");
const percent = (number) => `${number.toFixed(1)}%`;

function table(head, rows) {
  console.log(`${[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}

async function inTurn(items, measure) {
  const results = [];
  for (const item of items) results.push(await measure(item));
  return results;
}

async function figuresOf(build) {
  const fresh = (wiring = REFERENCE) => Meter.connect(build, wiring);
  const meter = await fresh();
  const isFull = build !== "printOnly";
  const figures = {
    Bytes: whole(meter.bytes),
    "Blocks after `connect`": whole(meter.blocks()),
    "CPU, idle": percent(meter.cpuPercent()),
    "CPU, idle with 20 keys": isFull && percent((await fresh({ ...REFERENCE, keys: keyMatrix(20) })).cpuPercent()),
    "CPU, one key held": isFull && percent(meter.heldCpuPercent()),
    "`require` and `connect`": whole(meter.connectUnits),
  };
  const plain = meter.printCost();
  const against = async (wiring) => {
    const units = (await fresh(wiring)).printCost();
    return `${whole(units)} (${(units / plain).toFixed(2)}×)`;
  };
  return Object.assign(figures, {
    "`print` of 4 changed digits": whole(plain),
    "The same with a dot": whole(meter.printCost("12.34", "56.78")),
    "The same, unchanged": whole(meter.printCost("1234", "1234")),
    "The same, scrambled wiring": await against(SCRAMBLED),
    "The same, common anode": await against(COMMON_ANODE),
    "`number`, whole": isFull && whole(meter.cost("p.number(t[i&1])", [1234, 5678])),
    "`number`, with a fraction": isFull && whole(meter.cost("p.number(t[i&1])", [21.5, 19.25])),
    "`refresh`": isFull && whole(meter.cost("p.refresh()")),
  });
}

async function compareBuilds() {
  const columns = await inTurn(Object.keys(BUILDS), figuresOf);
  table(
    ["", "Universal", "Fitted, every feature", "Fitted, `print` alone"],
    Object.keys(columns[0]).map((name) => [name, ...columns.map((figures) => figures[name] || "")]),
  );
}

async function compareBaselines(max7219Path) {
  const ours = (await Meter.connect("universal", REFERENCE)).printCost();
  const rivals = [
    ["One `digitalWrite` per edge", PER_EDGE, "(D27,D25,D26)", "print"],
    ["The floor: a prepared frame", FLOOR, "(D27,D25,D26)", "print"],
  ];
  if (max7219Path) {
    const { code } = await minify(readFileSync(max7219Path, "utf8"), {
      toplevel: true,
      compress: true,
    });
    rivals.push(["Espruino's MAX7219 module, `set`", code, "((s=new SPI(),s.setup({mosi:D26,sck:D25}),s),D27)", "set"]);
  }
  table(
    ["", "Bytes", "Blocks", "4 digits", "Universal `print` against it"],
    await inTurn(rivals, async ([name, code, pins, method]) => {
      const meter = await Meter.create("rival", code);
      meter.board.run(`var p=require("rival").connect${pins}`);
      const blocks = meter.blocks();
      const units = meter.cost(`p.${method}(t[i&1])`, ["1234", "5678"]);
      return [name, whole(code.length), blocks, whole(units), `${(ours / units).toFixed(2)}×`];
    }),
  );
}

async function showGrowth() {
  const grow = async (title, counts, rows, connect) => {
    const meters = await inTurn(counts, connect);
    table(
      [title, ...counts],
      Object.entries(rows).map(([name, read]) => [name, ...meters.map((meter, index) => read(meter, counts[index]))]),
    );
  };
  const load = { Blocks: (meter) => whole(meter.blocks()), "CPU, idle": (meter) => percent(meter.cpuPercent()) };
  const print = (meter, count) => whole(meter.printCost("1".repeat(count), "2".repeat(count)));
  await grow("Digits (TM1638)", [2, 4, 6, 8], { Blocks: load.Blocks, "`print`": print }, (digits) =>
    Meter.connect("universal", { chip: "TM1638", digits }),
  );
  await grow("Keys (TM1638)", [1, 6, 12, 18, 24], load, (count) =>
    Meter.connect("universal", { chip: "TM1638", digits: 4, keys: keyMatrix(count, 3) }),
  );
  await grow("Panels", [1, 2, 3, 4], load, (count) => Meter.connect("universal", REFERENCE, count));
}

if (emulatorProblem()) {
  console.error(emulatorProblem());
  process.exit(1);
}
await compareBuilds();
await compareBaselines(process.argv[2]);
await showGrowth();
