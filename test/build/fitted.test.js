import { expect, test } from "vitest";
import { finish } from "../../dist/build/module/finish.js";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/usage/usage.js";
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
  ['setTimeout("p.clear()", 100)', ["clear"], ["scroll"]],
  ['var code = ["p.clear()"]; setTimeout(code.join(), 100)', ["clear"], ["scroll"]],
  ['Serial1.print(x); require("Wifi").on(x, f); var g = { clear() {} }; g.clear()', [], ["print", "keys", "clear"]],
  ["function show(panel) { panel.clear(); }", ["clear"], ["scroll"]],
])("%s keeps %j and leaves out %j", async (code, kept, dropped) => {
  const leftOut = await leftOutOf(CONNECT + code);
  expect(leftOut.filter((name) => [...kept, ...dropped].includes(name)).sort()).toEqual(dropped.toSorted());
});

test.each([
  "var b = new Uint8Array(4), i = 0; b[i];",
  "function f(list, i) { var item = list[i]; return item; } f([1], x)",
  "var ui = { p }, grid = [[1]]; var cell = grid[x][x]",
  "setInterval(() => p.print('1'), 100); [[1]].forEach((row) => { var cell = row[x]; })",
  "class A { constructor() { this.p = p; this.list = []; setInterval(this.f.bind(this), 9); } f() { return this.list[x]; } } new A()",
  "var sensor = require('OnlyOnTheBoard').connect(I2C1); var reading = sensor[x]",
])("%s adds no byte", async (code) => {
  const sizeOf = async (app) => (await buildFitted(PLAIN, readUsage(`${CONNECT} p.print("1"); ${app}`))).code.length;
  expect(await sizeOf(code)).toBe(await sizeOf(""));
});

test.each([
  ["p[x]()", "a computed name"],
  ["[p].forEach((each) => each[x]())", "a computed name"],
  ["var ui = { get it() { return p; } }; ui.it.clear()[x]()", "a computed name"],
  ['p.on("press", function () { this[x](); })', "a computed name"],
  ["Promise.resolve(p).then((each) => each[x]())", "a computed name"],
  ["global[x][x]()", "a computed name"],
  ['require("Menu").attach(p)', "a module that the build cannot see"],
  ['require("Menu").attach({ parts: [() => p] })', "a module that the build cannot see"],
  ['setTimeout("p." + x + "()", 100)', "a string is run as code"],
  ["Object.assign(x, p)", "Object.assign"],
])("%s keeps everything, and the build says why", async (code, reason) => {
  const folder = new Folder({ "p.json": PLAIN, "app.js": `var x; ${CONNECT}\n${code}` });
  const { leftOut, warnings } = await buildProject({ app: folder.at("app.js"), panel: folder.at("p.json") });
  expect([leftOut, warnings]).toEqual([
    ["backlight"],
    [expect.stringMatching(`app.js:2: .*${reason}.* keeps every feature`)],
  ]);
});

test("an app that gives connect a wiring, as well as --panel, is told to choose", async () => {
  const folder = new Folder({ "app.js": '\nrequire("TM16xx").connect({ chip: "AiP1668", digits: 4 })' });
  const advice = /app.js:2: .*The wiring comes from --panel, so connect cannot take chip/;
  expect((await buildProject({ app: folder.at("app.js"), panel: "microwave" })).warnings.join()).toMatch(advice);
  await expect(simulate(folder.at("app.js"), { panel: "microwave" })).rejects.toThrow(advice);
});

test("a chord on one K line is warned of where connect writes it out", async () => {
  const wiring = 'chip: "CS1668", keys: { a: [1, 1], b: [1, 2], both: ["a", "b"] }';
  const folder = new Folder({ "app.js": `require("TM16xx").connect({ stb: D1, clk: D2, dio: D3, ${wiring} })` });
  expect((await buildProject({ app: folder.at("app.js") })).warnings.join()).toMatch(/app.js:1: The chord "both"/);
});

test.each([
  ["p.json", "", true],
  ["p.json", "slow: false", false],
  ["quick.json", "", false],
  [undefined, 'chip: "CS1668", stb: D18, clk: D19, dio: D21', true],
  [undefined, 'chip: "CS1668", stb: D18, clk: D19, dio: D21, slow: false', false],
])("with --board, the panel %s and connect({%s}), slow is %s", async (panel, options, isSlow) => {
  const files = { "p.json": PLAIN, "quick.json": { ...PLAIN, slow: false } };
  const folder = new Folder({ ...files, "app.js": `var p = require("TM16xx").connect({${options}}); p.refresh()` });
  const app = await simulate(folder.at("app.js"), {
    panel: panel && folder.at(panel),
    board: "esp32",
    profile: "fastest",
  });
  const frames = [];
  app.panel.on("frame", ({ ms }) => frames.push(ms));
  app.evaluate("!p.refresh()");
  // The first frame is one byte, which takes over 80 µs at under 100 kHz.
  expect(frames[1] - frames[0] > 0.08).toBe(isSlow);
});

test("with no panel file, an app gets the module of each bus that it names a chip of", async () => {
  const app = `var M = require("TM16xx"), clock = { chip: "tm1637", clk: D22, dio: D23, digits: 4 };
    M.connect(clock).print("2"); M.connect({ chip: "CS1668", stb: D18, clk: D19, dio: D21, digits: 4 }).print("3");`;
  const { panels } = (await simulate(new Folder().write("app.js", app))).wait(10);
  expect(panels.map((panel) => panel.view().text)).toEqual(["2   ", "3   "]);
});

test("from the console, a value that the build did not check still shows no wrong reading", async () => {
  const module = (await buildFitted(PLAIN, readUsage(`${CONNECT} p.number(x, {decimals: 1, width: 4}).scroll("1")`)))
    .code;
  const rig = await Rig.start({ runtime: "node", build: "fitted", module }, PLAIN);
  const shown = [2, 1.5, -1].map((decimals) => rig.run(`p.number(2.153, {decimals: ${decimals}})`).text());
  expect(shown).toEqual(["_2.15", "__2.2", "2.153"]);
  expect(() => rig.run("p.number(123456, {width: 6})")).toThrow("bad width 6");
  expect(() => rig.run('p.scroll("\\xe2\\x88\\x925")')).toThrow("bad text");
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
