import { expect, test } from "vitest";
import { finish } from "../../dist/build/module/finish.js";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/module/usage.js";
import { readPackageFile } from "../../dist/files/shipped.js";
import { buildProject } from "../../dist/build/project.js";
import { simulate } from "../../dist/index.js";
import { Folder } from "../support/command.js";
import { LCD, PLAIN } from "../support/panels.js";
import { onEachRuntime, Rig } from "../support/rig.js";

const CONNECT = 'const p = require("TM16xx").connect();';

async function leftOutOf(app) {
  const folder = new Folder({ "p.json": PLAIN, "app.js": app });
  return (await buildProject({ app: folder.at("app.js"), panel: folder.at("p.json") })).leftOut;
}

test.each([
  ['p.print("a" + x); p.print(`${x}`); p.print(x ? "a" : "b")', [], ["number", "fields", "keys"]],
  ["p.print(x)", ["number"], ["scroll"]],
  ["[1].forEach(p.print, p)", ["number"], ["scroll"]],
  ['p.print("a", {at: 1})', ["fields"], ["number"]],
  ['p.on("press", f)', ["keys"], ["gestures"]],
  ['["hold"].forEach((name) => p.on(name, f))', ["keys", "gestures"], []],
  ["p.on(x, f)", ["keys", "gestures"], ["scroll"]],
  ['p["scr" + x]("a")', ["scroll", "blink", "keys"], []],
  ["const method = p[x]; method.call(p)", ["scroll", "blink"], []],
  ["const alias = p; alias[x]()", ["scroll"], []],
  ['eval("p.scroll(1)")', ["scroll"], []],
  ["const { blink } = p", ["blink"], ["scroll"]],
  ['const names = ["a"]; const name = names[x]; p.icon(name)', ["icon"], ["scroll"]],
  ['async function f() { await p.print("a") }', [], ["scroll", "number"]],
  ['class A { #n = 1; m() { p.print("" + this.#n) } }', [], ["scroll", "number"]],
  ["const { [x]: f } = p", ["scroll"], []],
  ["const { print } = p", ["number"], ["scroll"]],
  ['require("TM16xx").connect(x)', ["slow"], ["scroll"]],
])("%s keeps %j and leaves out %j", async (code, kept, dropped) => {
  const leftOut = await leftOutOf(CONNECT + code);
  expect(leftOut.filter((name) => [...kept, ...dropped].includes(name)).sort()).toEqual(dropped.toSorted());
});

test("an app's literal options are folded in, and other options are then refused", async () => {
  const app = 'require("TM16xx").connect({ stb: D1, clk: D2, dio: D3, slow: true, brightness: 6 }).print("" + x)';
  const module = (await buildFitted(PLAIN, readUsage(app))).code;
  expect(module).not.toMatch(/holdMs|Pin\(/);
  const rig = await Rig.load({ runtime: "node", build: "fitted", module }, PLAIN);
  expect(() => rig.connect({ brightness: 2 })).toThrow("bad option brightness 2");
  rig.connect({ slow: true, brightness: 6 });
  expect(rig.run('p.print("12")').view()).toMatchObject({ text: "12  ", brightness: 6 });
});

test.each([
  ["{ stb: D1, clk: D1, dio: D3 }", "bad stb"],
  ["{ stb: D1, clk: D2 }", "bad dio undefined"],
  ["{ stb: D1, clk: D2, dio: D3, colour: 1 }", "bad option colour 1"],
  ["{ stb: D1, clk: D2, dio: D3, pollMs: 0 }", "bad pollMs 0"],
  ["{ stb: A1, clk: D2, dio: D3 }", 'bad stb "no"', 'var A1 = "no";'],
])("connect(%s) is not trusted, and so is refused on the board", async (options, message, before = "") => {
  const app = `${before} require("TM16xx").connect(${options})`;
  const rig = await Rig.load({ runtime: "node", module: (await buildFitted(PLAIN, readUsage(app))).code }, PLAIN);
  expect(() => rig.run(app)).toThrow(message);
});

test("an obstacle in the final text fails the build", () => {
  expect(() => finish("var a = Symbol(); export { a as default };", "readable")).toThrow("Espruino cannot run Symbol");
});

onEachRuntime((runtime) => {
  const start = (files) => {
    const folder = new Folder(files);
    return simulate(folder.at("app.js"), { panel: folder.at("p.json"), espruino: runtime === "espruino" });
  };

  // Each of these builds has one feature, so a feature that leans on another shows here.
  test.each([
    ['p.print("1.2:3")', { text: "1.2:3 " }],
    ["p.print(1.5)", { text: "  1.5" }],
    ["p.number(2, {width: 2})", { text: " 2  " }],
    ["p.time(1, 2)", { text: " 1:02" }],
    ['p.icon("bell")', { icons: ["bell"] }],
    ["p.raw(1, 6)", { text: " 1  " }],
    ['p.print("1").clear()', { text: "    " }],
    ['p.scroll("1", {stepMs: 400})', { text: "  1 " }],
    ['p.print("12").blink([0])', { text: " 2  " }],
    ['p.glyph("1", 64).print("1")', { text: "-   " }],
    ["p.brightness(7)", { brightness: 7 }],
    ["p.power(false)", { on: false }],
    ["p.close()", { on: false }],
    ["p.refresh()", { on: true }],
    ['p.on("release", (name) => p.print("" + name))', { text: "a   " }],
    ['p.on("click", (name) => p.print("" + name))', { text: "a   " }],
    ['setInterval(() => p.pressed().length && p.print("1"), 20)', { text: "1   " }],
  ])("a module fitted to %s runs it", async (code, view) => {
    const app = await start({ "p.json": PLAIN, "app.js": CONNECT + code });
    expect(app.press("a").wait(400).view).toMatchObject(view);
  });

  test("a panel file's settings apply, and connect overrides them", async () => {
    const files = { "p.json": { ...LCD, brightness: 6, slow: true, refreshMs: 100 } };
    const app = await start({ ...files, "app.js": `${CONNECT} p.backlight(2, 9)` });
    app.panel.brownOut();
    expect(app.wait(200).view).toMatchObject({ brightness: 6, backlights: { 2: 9 } });
    expect((await start({ ...files, "app.js": 'require("TM16xx").connect({brightness: 1})' })).view.brightness).toBe(1);
  });

  test("names from a panel file enter the module only as data", async () => {
    const names = [
      '"]);print("hacked");//',
      "\\",
      "`${x}`",
      "</script>\n",
      "panel._play",
      "const methods =",
      "$&",
      "/*@__PURE__*/",
    ];
    const app = await start({
      "p.json": {
        chip: "CS1668",
        icons: Object.fromEntries(names.map((name, index) => [name, [1, index + 1]])),
        keys: Object.fromEntries(names.map((name, index) => [name, [1, index + 1]])),
      },
      "app.js": `${CONNECT} p.on("press", (name) => p.icon(name))`,
    });
    for (const name of names) app.press(name);
    expect([app.view.icons, app.console]).toEqual([names, []]);
  });

  test("the readable twin works too", async () => {
    const rig = (await Rig.start({ runtime, module: readPackageFile("dist/TM16xx.js") }, PLAIN)).listen(["click"]);
    rig.run("p.number(1.005, {decimals: 2})").panel.press("f");
    rig.wait(100).panel.release("f");
    expect([rig.wait(100).text(), rig.takeEvents()]).toEqual(["_1.01", ["click f"]]);
  });
});
