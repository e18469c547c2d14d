import { readdirSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectFailure, expectSuccess, Folder, launch, MAIN, until } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";
import { missing } from "../support/tools.js";

const SPI = "spi:cs=STB:clk=CLK:mosi=DIO:cpol=1:cpha=1:bitorder=lsb-first";
const zeros = (count) => " 00".repeat(count);
const LED = { digits: 2, keys: { a: [2, 2], b: [1, 3] } };

describe.skipIf(missing.sigrok)("sigrok's SPI decoder reads a trace", () => {
  onEachRuntime((runtime) => {
    // A reply is given as the bits that are keys, and their value. The rest are noise.
    test.each([
      [{ chip: "AiP1668", ...LED }, ["00", "40", `C0${zeros(14)}`, "8B", "40", "C0 06 00 5B"], [0x1b, 0x1b], [0x10, 0]],
      [{ chip: "CS1668", ...LED }, ["00", "40", `C0${zeros(14)}`, "8B", "40", "C0 06 00 5B"], [0x1b, 0x1b], [0x10, 0]],
      [{ chip: "FD668", ...LED }, ["00", "40", `C0${zeros(14)}`, "8B", "40", "C0 06 00 5B"], [0x1b, 0x1b], [0x10, 0]],
      [{ chip: "TM1638", ...LED }, ["40", "40", `C0${zeros(16)}`, "8B", "40", "C0 06 00 5B"], [0x77, 0x77], [0x20, 0]],
      [
        { chip: "AiP1617", digits: 2, keys: { a: [1, 6] } },
        ["00", "40", `C0${zeros(14)}`, "8B", "40", "C0 60 00 B0 05"],
        [0xc0, 0xc0, 0xc9],
        [0, 0, 8],
      ],
      [
        {
          chip: "AiP1722",
          digits: [
            [
              [0, 4],
              [1, 4],
              [2, 4],
              [3, 4],
              [0, 5],
              [1, 5],
              [2, 5],
            ],
          ],
        },
        ["00", "40", `C2${zeros(14)}`, "93", "40", "C2 06"],
      ],
    ])("of %j", async (wiring, writes, keyBits, keyValues) => {
      const folder = new Folder({
        "p.json": wiring,
        "app.js": 'require("TM16xx").connect().print("12").on("press", function () {});',
      });
      const flags = [...(runtime === "espruino" ? ["--espruino"] : []), ...(wiring.keys ? ["--press", "a@0+500"] : [])];
      expectSuccess(
        await folder.tm16xx("run", "app.js", "--panel", "p.json", "--for", "400", "--vcd", "t.vcd", ...flags),
      );
      const out = expectSuccess(
        await launch("sigrok-cli", ["-i", folder.at("t.vcd"), "-I", "vcd", "-P", SPI, "-A", "spi=mosi-transfer"]).done,
      );
      const frames = out
        .trim()
        .split("\n")
        .map((line) => line.replace("spi-1: ", ""));
      expect(frames.filter((frame) => !frame.startsWith("42"))).toEqual(writes);
      const reply = frames
        .findLast((frame) => frame.startsWith("42"))
        ?.split(" ")
        .slice(1);
      expect(keyBits?.map((bits, index) => parseInt(reply[index], 16) & bits) ?? reply).toEqual(keyValues);
      expect(reply?.length ?? 0).toBeGreaterThanOrEqual(keyBits?.length ?? 0);
    });
  });
});

const COUNTER = `var panel = require("TM16xx").connect({chip: "CS1668", stb: 18, clk: 19, dio: 21, digits: 4, keys: {a: [1, 1]}}), n = 0;
  panel.on("press", function () {});
  setInterval(function () { panel.number(n++ % 10000); console.log("tick", n); }, 50);`;

test("a trace and a timeline are written as they go, and an interrupted run leaves the old trace", async () => {
  const folder = new Folder({ "app.js": COUNTER, "t.vcd": "old" });
  const command = folder.start("run", "app.js", "--for", "86400000", "--vcd", "t.vcd");
  const draftBytes = () => {
    const draft = readdirSync(folder.at(".")).find((name) => name.endsWith(".tmp"));
    return draft && statSync(folder.at(draft)).size;
  };
  await until(() => draftBytes() > 500_000 && /\[ 100\][^]*tick 101/.test(command.out));
  command.kill("SIGINT");
  expect((await command.done).status).toBe(130);
  expect([readdirSync(folder.path), folder.read("t.vcd")]).toEqual([["app.js", "t.vcd"], "old"]);
});

test.each([
  ["a wrong key", COUNTER, 2, /no key "b"/],
  ["no panel", "", 1, /never called/],
])("a run that fails for %s leaves the old files", async (_title, app, status, cause) => {
  const folder = new Folder({ "app.js": app, "t.svg": "old", "t.vcd": "old" });
  const result = await folder.tm16xx("run", "app.js", "--press", "b@1", "--vcd", "t.vcd", "--svg", "t.svg");
  expectFailure(result, status, cause);
  expect(result.out).toBe("");
  expect(readdirSync(folder.path).map((name) => folder.read(name))).toEqual([app, "old", "old"]);
});

test("memory stays flat while a trace and JSON are written", async () => {
  // The probe notes what is alive after each full collection.
  const probe = `const sizes = []; let turns = 0;
    (function turn() { if (++turns % 40 === 0) gc(), sizes.push(process.memoryUsage().heapUsed); setImmediate(turn).unref(); })();
    process.on("exit", () => require("fs").writeFileSync("sizes.json", JSON.stringify(sizes)));`;
  const folder = new Folder({ "app.js": COUNTER.replace('console.log("tick", n);', ""), "probe.cjs": probe });
  const args = ["run", "app.js", "--for", "240000", "--json", "--vcd", "t.vcd"];
  const out = expectSuccess(
    await launch(process.execPath, ["--expose-gc", "-r", "./probe.cjs", MAIN, ...args], { cwd: folder.path }).done,
  );
  const sizes = JSON.parse(folder.read("sizes.json"));
  expect(JSON.parse(out).timeline.length).toBeGreaterThan(4700);
  // The last 160 s have 3,200 pictures, which alone would take more than this.
  expect(sizes.at(-1) - sizes.at(-5)).toBeLessThan(500_000);
});

test("a panel that is connected late is in the trace, whose times only rise", async () => {
  const late = 'setTimeout(() => require("TM16xx").connect({chip: "TM1638", stb: 4, clk: 19, dio: 21}), 1500);';
  const folder = new Folder({ "app.js": COUNTER + late });
  expectSuccess(await folder.tm16xx("run", "app.js", "--for", "2500", "--vcd", "t.vcd"));
  const trace = folder.read("t.vcd");
  const ticks = trace.match(/(?<=^#)\d+$/gm).map(Number);
  expect(trace).toMatch(/\$var wire 1 d STB2 \$end[^]*\$enddefinitions[^]*^0d$/m);
  expect(ticks.filter((tick, index) => tick <= ticks[index - 1])).toEqual([]);
});
