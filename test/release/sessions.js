// What a user of release 0.1.0 does with it. record.js plays these on that release, and the tests on today's code.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const fixture = (path) => fileURLToPath(new URL(`fixtures/${path}`, import.meta.url));
const filesIn = (folder) =>
  readdirSync(fixture(folder))
    .filter((file) => file.endsWith(".json"))
    .map((file) => `${folder}/${file}`);

export const PANEL_FILES = [...filesIn("boards/panels"), "own/every-option.json", "own/lcd-utf16.json"];
export const BOARD_FILES = [...filesIn("boards"), "own/bare-board.json"];

const press = (name, forMs) => (app) => app.press(name, forMs);
const wait = (ms) => (app) => app.wait(ms);
const call = (code) => (app) => app.evaluate(`void panel.${code}`);
const suffer = (fault, ms) => (app) => (app.panel[fault](), app.wait(ms));

/** The panel is looked at after each step. No look is near a timer's tick, so a quicker or slower driver shows the same. */
export const PROGRAMS = {
  "examples/microwave/app.js": {
    panel: "boards/panels/microwave.json",
    steps: [
      press("minute"),
      press("tenSeconds"),
      press("start"),
      wait(2150),
      press("stop"),
      press("stop"),
      press("childLock", 800),
      (app) => app.press("start").wait(430),
      wait(2000),
      press("childLock", 800),
      press("tenSeconds"),
      press("start"),
      wait(11_000),
      wait(5000),
      press("start"),
      suffer("unplug", 300),
    ],
  },
  "examples/hob/app.js": {
    panel: "boards/panels/hob.json",
    steps: [
      press("leftUp"),
      press("leftUp"),
      press("leftDown"),
      press("rightUp", 2500),
      press("power"),
      press("leftUp"),
      press("power"),
    ],
  },
  "examples/water-heater/app.ts": {
    panel: "boards/panels/water-heater.json",
    steps: [wait(400), wait(3000), wait(4000), wait(5000)],
  },
  "examples/dvd/app.js": {
    panel: "boards/panels/dvd-disc.json",
    steps: [wait(420), wait(300), wait(3410), wait(250)],
  },
  "own/every-call.js": {
    steps: [
      call('print("Hi")'),
      call('print("21.5°C")'),
      call("print(42)"),
      call("number(1.005, { decimals: 2 })"),
      call("number(-7, { zeros: true })"),
      call("number(12345)"),
      call("time(7, 5)"),
      call("time(7, 5, { zeros: true, at: 0 })"),
      call('clear().print("t", { at: 0, width: 1 }).number(-3.1, { at: 1 })'),
      call('glyph("x", 0x48).print("x").raw(3, 8)'),
      call('icon("bell").brightness(6.6).blink([3, "bell"], 500)'),
      wait(375),
      call('blink([]).icon("bell", false).power(false)'),
      call('power(true).scroll("Abc", { stepMs: 200, loop: false })'),
      wait(500),
      wait(1500),
      (app) => app.press("up").press("up"),
      press("down", 1200),
      (app) => (app.panel.press("up", { afterMs: 5, bounceMs: 10 }), app.wait(150).panel.press("down"), app.wait(150)),
      (app) => app.evaluate("console.log(panel.pressed().join())"),
      (app) => (app.panel.release("up"), app.wait(150).panel.release("down"), app.wait(150)),
      call('print("1234")'),
      (app) => (app.panel.scramble(), app.evaluate("void panel.refresh()")),
      suffer("unplug", 300),
      suffer("plugIn", 1200),
      call("close()"),
    ],
  },
};

export async function playProgram(simulate, name, options) {
  const { panel, steps } = PROGRAMS[name];
  const app = (await simulate(fixture(name), { panel: panel && fixture(panel), ...options })).wait(100);
  const views = steps.map((step) => (step(app), app.wait(0).view));
  return { views, console: [...app.console] };
}

/** The bytes that reach the chip for a text and for each icon, and the name heard for each key. */
export async function playPanel(simulate, panel, options) {
  const app = await simulate(fixture("own/listener.js"), { panel: fixture(panel), ...options });
  const { chip, layout } = app.panel;
  const after = (...call) => {
    app.evaluate('call("clear")');
    app.evaluate(`call(${call.join()})`);
    const { text, icons } = app.wait(0).view;
    return [text, ...icons, Buffer.from(chip.ram).toString("hex", chip.datasheet.kind === "lcd" ? 2 : 0)].join(" ");
  };
  const text = layout.digits.map((lamps, index) => "2345679012"[index] + (lamps[7] ? "." : "")).join("");
  const onBoard = (name) =>
    [...name].map((letter) => (letter > "\xff" ? Buffer.from(letter).toString("latin1") : letter));
  const literal = (name) => `String.fromCharCode(${[...onBoard(name).join("")].map((byte) => byte.charCodeAt(0))})`;
  const shown = [
    ...(text ? [after('"print"', literal(text))] : []),
    ...[...layout.icons.keys()].map((name) => after('"icon"', literal(name), true)),
  ];
  for (const name of layout.keys.keys()) app.press(name);
  return { mode: chip.mode, control: chip.control, shown, keys: [...layout.keys], heard: [...app.console] };
}

/** Arguments of `tm16xx run`, in the fixtures' folder. */
export const RUNS = {
  hob: "examples/hob/app.js --panel boards/panels/hob.json --board boards/esp32.json --press leftUp@300 --press rightUp@700+150 --press power@1200 --for 1500 --espruino",
  microwave:
    "examples/microwave/app.js --panel boards/panels/microwave.json --press minute@300 --press start@700 --press stop@2000",
  heater: "examples/water-heater/app.ts --panel boards/panels/water-heater.json --for 8500",
};

export const COMMANDS = ["run", "build", "upload", "map"];
