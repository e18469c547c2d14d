// The driver's record of each chip against its model, with every lamp and key that the chip can have wired up.
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { readPackageFile } from "../../dist/files/shipped.js";
import { simulate } from "../../dist/index.js";
import { hex } from "../../dist/sim/chips/chip.js";
import { findDatasheet, keyPlaces } from "../../dist/sim/chips/datasheets.js";
import { ServedBoard } from "../../dist/sim/served/served-board.js";
import { Folder } from "../support/command.js";
import { Owner } from "../support/owner.js";
import { BOARD_FILE } from "../support/served-board.js";
import { missing } from "../support/tools.js";

const PANELS = [
  { chip: "TM1616", digits: 4 },
  { chip: "AiP1618", digits: 4 },
  { chip: "TM1618", commonAnode: true, digits: 5 },
  { chip: "TM1620", digits: 6 },
  { chip: "TM1624", commonAnode: true, digits: 11 },
  { chip: "TM1628A", digits: 7 },
  { chip: "TM1629A", commonAnode: true, digits: 16 },
  { chip: "TM1630", digits: 5 },
  { chip: "FD620", digits: 4 },
  { chip: "PT6961", digits: 7 },
].map((panel) => {
  const keys = keyPlaces(findDatasheet(panel.chip)).map(({ key }) => [`k${key.join("s")}`, key]);
  return { ...panel, ...(keys.length && { keys: Object.fromEntries(keys) }) };
});
const LISTEN = 'panel.on("press", function (name) { console.log(name); });';

const fitsSchema = new Ajv({ strict: false }).compile(JSON.parse(readPackageFile("boards/schemas/panel.json")));

describe.each(PANELS.map((panel, index) => [panel.chip, panel, index]))("%s", (chip, wiring, index) => {
  const espruino = index % 2 === 1 && !missing.interpreter;
  const text = "1234567890987654".slice(0, wiring.digits);
  const keys = Object.keys(wiring.keys ?? {});

  test("is mapped to the shortest file, which fits the schema", async () => {
    const path = new Folder().at("panel.json");
    await new Owner(new ServedBoard(wiring, BOARD_FILE)).map(path);
    const file = JSON.parse(readFileSync(path, "utf8"));
    expect([file, fitsSchema(file)]).toEqual([wiring, true]);
  });

  test("shows every digit, hears every key and recovers from a brown-out, with a fitted module", async () => {
    const folder = new Folder({
      "app.js": `var panel = require("TM16xx").connect().print("${text}"); ${keys.length ? LISTEN : ""}`,
      "panel.json": wiring,
    });
    const app = await simulate(folder.at("app.js"), { panel: folder.at("panel.json"), espruino, profile: "fastest" });
    expect(app.view.text).toBe(text);
    app.panel.brownOut();
    expect(app.wait(1200).view.text).toBe(text);
    for (const key of keys) app.press(key, 60);
    expect(app.console).toEqual(keys);
  });

  test("lights each lamp of each mode by itself, with the universal module", async () => {
    for (const [mode, { grids, segs }] of Object.entries(findDatasheet(chip).modes)) {
      const lamps = grids.flatMap((grid) => segs.map((seg) => [`g${grid}s${seg}`, [grid, seg]]));
      const options = JSON.stringify({ chip, icons: Object.fromEntries(lamps) });
      const code = `var panel = require("TM16xx").connect(Object.assign(${options}, { stb: D18, clk: D19, dio: D21 }));`;
      const app = await simulate(new Folder().write("app.js", code));
      const lit = lamps.map(([name]) => (app.evaluate(`void panel.clear().icon("${name}")`), app.wait(0).view.icons));
      expect([app.panel.chip.mode, lit]).toEqual([Number(mode), lamps.map(([name]) => [name])]);
    }
  });
});

// From the logic-analyser captures of github.com/anaconda71/Landxcape_LX790_WIFI.
test("a mower's common-anode TM1668 gets the bytes that its own controller sends for -E6-", async () => {
  const lit = [1, 2, 3, 4, 5, 6].map((grid) => [grid, 6]).concat([1, 2, 3].map((grid) => [grid, 7]));
  const folder = new Folder({
    "app.js": 'require("TM16xx").connect().print("-E6-").icon("lit");',
    "panel.json": { chip: "TM1668", commonAnode: true, digits: [1, 2, 3, 4], icons: { lit } },
  });
  const { chip } = (await simulate(folder.at("app.js"), { panel: folder.at("panel.json") })).panel;
  expect([chip.mode, hex(chip.ram)]).toEqual([3, "66 00 60 00 64 00 26 00 26 00 26 00 0F 00"]);
});
