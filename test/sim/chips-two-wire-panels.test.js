// The shipped two-wire panels against the bytes of drivers that have run on them, and through the tools.
import { describe, expect, test } from "vitest";
import { isTwoWire } from "../../dist/common/wiring.js";
import { simulate } from "../../dist/index.js";
import { hex } from "../../dist/sim/chips/chip.js";
import { CHIP_NAMES, DATASHEETS } from "../../dist/sim/chips/datasheets.js";
import { expectFailure, expectSuccess, Folder, launch } from "../support/command.js";
import { SHIPPED } from "../support/panels.js";
import { onEachRuntime } from "../support/rig.js";
import { missing } from "../support/tools.js";
import { TwoWireBench } from "../support/two-wire-bench.js";

const CONNECT = 'var panel = require("TM16xx").connect();';
const LISTEN = 'panel.on("press", function (name) { console.log(name); });';
const start = (code, options) => simulate(new Folder().write("app.js", code), options);

/** Each row has a text, the RAM that the panel's source sends for it, and the control byte of brightness 3. */
const PANELS = [
  ["tm1637-clock", "12:34", "06 DB 4F 66 00 00", 0x8b],
  ["tm1637-6-digits", "123456", "4F 5B 06 7D 6D 66", 0x8b],
  ["tm1640-16-digits", "0123", `3F 06 5B 4F${" 00".repeat(12)}`, 0x8b],
  ["tm1650-4-digits", "1234", "06 5B 4F 66", 0x41],
  ["desk-handset", "080", "3F 7F 3F 00", 0x41],
];

onEachRuntime((runtime) => {
  const espruino = runtime === "espruino";

  test.each(PANELS)("the %s gets the bytes of its source for %s", async (panel, text, ram, control) => {
    const app = await start(`${CONNECT} panel.print("${text}");`, { panel, board: "esp32", espruino });
    expect([hex(app.panel.chip.ram), app.panel.chip.control, app.view.text.trim()]).toEqual([ram, control, text]);
  });

  test("the handset's keys are heard, and the board file's stb is the app's to use", async () => {
    const app = await start(`${CONNECT} ${LISTEN} D18.set();`, { panel: "desk-handset", board: "esp32", espruino });
    for (const name of app.wait(200).panel.keyNames) app.press(name, 160).wait(100);
    expect([app.console, app.pin("D18")]).toEqual([["up", "down", "preset1", "preset2"], 1]);
  });
});

test("the handset's keys have the codes of its source", () => {
  const rig = new TwoWireBench(SHIPPED["desk-handset"]).send("68 00 | 6A 00 | 6C 00 | 6E 00 | 48 01");
  const codes = rig.panel.keyNames.map((name) => {
    rig.panel.press(name);
    rig.panel.release(name, { afterMs: 100 });
    return rig.wait(100).read();
  });
  expect(hex(codes)).toBe("47 57 67 6F");
});

test("a module with 10 nF is measured anew after a restart", async () => {
  const app = await start(`${CONNECT} panel.print("1234");`, { panel: "tm1637-clock" });
  app.panel.capacitancePf = 10_000;
  app.panel.brownOut();
  expect(app.reboot().view.text).toBe("1234");
});

test("two panels that share CLK are told apart by DIO, and a second connect takes one over", async () => {
  const on = (dio, text) => `M.connect({ chip: "TM1637", digits: 2, clk: D19, dio: ${dio} }).print("${text}");`;
  const app = await start(`var M = require("TM16xx"); ${on("D21", 12)} ${on("D22", 34)} ${on("D21", 56)}`);
  expect(app.wait(1500).panels.map((panel) => panel.view().text)).toEqual(["56", "34"]);
});

test("a board file with no stb runs a two-wire panel, and no other", async () => {
  const folder = new Folder({ "app.js": `${CONNECT} panel.print("12");`, "b.json": { pins: { clk: 4, dio: 5 } } });
  const run = (panel) => folder.tm16xx("run", "app.js", "--panel", panel, "--board", "b.json", "--for", "50", "--json");
  expect(expectSuccess(await run("tm1637-clock"))).toContain('"12  "');
  expectFailure(await run("microwave"), 1, /b\.json: The pin stb is missing. The CS1668 needs it/);
});

describe.skipIf(missing.sigrok)("sigrok's I2C decoder reads a trace", () => {
  const reversed = (byte) => parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);

  test.each([
    ["desk-handset", ["--press", "up@50+300"], (byte) => byte, ["68 06", "6A 5B", "48 41", "4F 47"]],
    ["tm1637-clock", [], reversed, ["40", "C0 06 5B", "8B"]],
  ])("of the %s", async (panel, flags, mend, wanted) => {
    const folder = new Folder({ "app.js": `${CONNECT} panel.print("12"); ${flags.length ? LISTEN : ""}` });
    expectSuccess(await folder.tm16xx("run", "app.js", "--panel", panel, "--for", "300", "--vcd", "t.vcd", ...flags));
    expect(folder.read("t.vcd").match(/(?<=\$var wire 1 . )\w+/g)).toEqual(["CLK", "DIO"]);
    const decoder = ["-P", "i2c:scl=CLK:sda=DIO:address_format=unshifted", "-A", "i2c=addr-data"];
    const out = expectSuccess(await launch("sigrok-cli", ["-i", folder.at("t.vcd"), "-I", "vcd", ...decoder]).done);
    const frames = out
      .split("Stop")
      .map((frame) => hex((frame.match(/(?<=(read|write): )\w\w/g) ?? []).map((byte) => mend(parseInt(byte, 16)))));
    expect(wanted.filter((bytes) => !frames.some((frame) => frame.startsWith(bytes)))).toEqual([]);
  });
});

test("the tools know every two-wire model for one", () => {
  const sheets = DATASHEETS.filter(({ kind }) => kind === "two-wire");
  expect(CHIP_NAMES.filter(isTwoWire)).toEqual(sheets.flatMap(({ name, aliases }) => [name, ...aliases]));
});
