import { describe, expect, test } from "vitest";
import { Script } from "../../dist/build/app/script.js";
import * as builtins from "../../dist/build/syntax/builtins.js";
import { Failure } from "../../dist/common/failure.js";
import { universalModule } from "../../dist/files/shipped.js";
import { build, onEachInterpreter } from "./support.js";

describe("refusals", () => {
  test.each([
    ["let = = 1;", "SyntaxError: Unexpected token"],
    ["a: for (;;) break a;", "a label"],
    ["function* f() {}", "a generator"],
    ["with (a) b;", "with"],
    ["print(1n);", "a BigInt"],
    ["async function f() { for await (a of b); }", "for await"],
    ["await 1;", "await outside an async function"],
    ["print(import.meta.url);", "import.meta"],
    ["import(name);", "import() of a computed name"],
    ["switch (a) { default: break; case 1: }", "a case after default"],
    ["a = { get delete() {} };", "a getter named delete"],
    ["a = { m() { super.m(); } };", "super outside a class"],
    ["new Map();", "Map"],
    ["new global.Set();", "Set"],
    ["[1.5].map(Math.trunc);", "Math.trunc"],
    ["Uint8Array.from(a);", "Uint8Array.from"],
    ["p.print(1, { at: i }); list.at(-1);", ".at()"],
    ["a.flat();", ".flat()"],
    ["a?.trimStart();", ".trimStart()"],
    ["a.search(/b/);", ".search()"],
    ["const a = []; a.entries();", ".entries()"],
    ["const a = [1]; a.length = 0;", "an array's length"],
    ["E.compiledC(`int f() {}`);", "E.compiledC: it needs the Web IDE"],
    ['E.asm("int()", "bx lr");', "E.asm: it needs the Web IDE"],
    ['function f() { "compiled"; }', '"compiled" function: it needs the Web IDE'],
    ["E = 16;", "replaces the built-in E"],
    ["this.shiftOut = f;", "replaces the built-in shiftOut"],
    ['require("./nope");', 'Cannot find "./nope".'],
    ['import a from "../nope.js";', 'Cannot find "../nope.js".'],
    ['require("https://example.com/a.js");', "Nothing is downloaded"],
  ])("%s", async (code, cause) => {
    const error = await build(`// One\n\n${code}`).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Failure);
    expect(error.message).toMatch(/^app\.js:3: [ -~]+$/);
    expect(error.message).toContain(cause);
  });

  test.each([
    [{ "app.js": 'require("A");', "modules/A.js": "\nSymbol();" }, /^modules.A\.js:2: .*Symbol/],
    [
      { "app.ts": 'import { f } from "./a";\nf();', "a.ts": "type T = 1;\n\nexport const f = () => new Set<T>();" },
      /^a\.ts:3: .*Set/,
    ],
    [{ "app.ts": "\n\n\n\nlet a: = 1;\n\n" }, /^app\.ts:5: SyntaxError: Unexpected token `=`$/],
    [{ "app.ts": "let a = 'b" }, /^app\.ts:1: SyntaxError: Unterminated string constant$/],
    [{ "app.js": 'import "./a.js";\nlet = = 1;', "a.js": "" }, /^app\.js:2: SyntaxError/],
    [
      { "app.js": '\nimport { b } from "./a.js";\nb();', "a.js": "export const a = 1;" },
      /^app\.js:2: "b" is not exported by/,
    ],
    [{ "app.js": 'require("./a.json");', "a.json": '{\n"a": }' }, /^a\.json:2: SyntaxError/],
  ])("in %j", async (files, message) => {
    await expect(build(files)).rejects.toThrow(message);
  });

  test.each([
    'if (typeof Map == "function") new Map();',
    "(Math.trunc || Math.floor)(1);",
    "if (!Array.prototype.flat) Array.prototype.flat = f; a.flat();",
    "Object.assign(Math, { trunc: (x) => x | 0 }); Math.trunc(1);",
    "class Grid { at() {} } grid.at(1);",
    "function f(Map, E) { E = new Map(); }",
    "new OneWire(D1).search(); options.at; table.keys(); this.length = 0;",
    'if (typeof atob == "undefined") atob = f;',
    'try { require("./optional"); } catch (e) {}',
  ])("%s is allowed", async (code) => {
    expect(await build(code)).toMatchObject({ code, warnings: [] });
  });

  test("a name that one file defines serves another", async () => {
    const files = { "app.js": 'require("Fill"); Math.trunc(1);', "modules/Fill.js": "Math.trunc = (x) => x | 0;" };
    expect((await build(files)).warnings).toEqual([]);
  });
});

test("every built-in that the driver uses is kept from being replaced", async () => {
  const used = new Set(new Script("", universalModule()).globals.map(({ name }) => name));
  expect(used).toContain("shiftOut");
  for (const name of [...used].filter((each) => !["exports", "undefined"].includes(each)))
    await expect(build(`${name} = 1;`)).rejects.toThrow(`replaces the built-in ${name}`);
});

describe("warnings", () => {
  const panelNames = { icons: ["bell", "colon"], keys: ["start", "stop", "开始"] };
  const warningsOf = async (code) =>
    (await build(`const p = require("TM16xx").connect();\n${code}`, { panelNames })).warnings;

  test.each([
    ['p.on("presss", f);', 'The panel has no event "presss". Did you mean "press"?'],
    ['p.print("a").icon("bel");', 'The panel has no icon "bel". Did you mean "bell"?'],
    ['p.blink(on ? [0, "moonlight"] : []);', 'The panel has no icon "moonlight". Choose from bell, colon.'],
    ['const ICON = "Bell"; p.icon(ICON);', 'no icon "Bell"'],
    ['p.on("click", (key) => key === "strat");', 'The panel has no key "strat". Did you mean "start"?'],
    ['function f(key) { switch (key) { case "stop": case "开关": } } p.on("hold", f);', 'no key "开关"'],
    ['const acts = { strat() {}, stop() {}, helper() {} }; p.on("click", (key) => acts[key]());', 'no key "strat"'],
    ['p.pressed().includes("stpo");', 'no key "stpo"'],
    ['function onInit() { q = require("TM16xx").connect(); q.icon("bel"); }', 'no icon "bel"'],
    ['p.print("café");', 'The font has no "é". Such a character is blank on the panel.'],
    ['const HELLO = "开始"; p.clear().scroll(on ? HELLO : "");', 'The font has no "开", "始".'],
    ['p.glyph("µ", 1).print(`${n}µΩ` + "°");', 'The font has no "Ω".'],
    ["clearInterval();", "clearInterval() with no id stops the panel's timers too"],
    ["clearTimeout();", "clearTimeout() with no id"],
    ["/colou?r/.test(a);", "regular expressions have no ?"],
    ["/\\d{2}/.test(a);", "no {n}"],
    ["class A { static get size() { return list.length; } }", "2v16 will take this static getter for a plain value"],
    ["a.replaceAll(b, c);", "2v16 lacks .replaceAll"],
    ['require("Sensor").connect().normalize();', "own objects have no .normalize()"],
  ])("%s", async (code, text) => {
    const warnings = await warningsOf(code);
    expect(warnings).toEqual([expect.stringContaining(text)]);
    expect(warnings[0]).toMatch(/^app\.js:2: /);
  });

  test.each([
    'p.on("click", (key) => key === "开始" || key == other || mode === "idle"); p.icon("bell").blink([1, "colon"]);',
    'Serial1.on("data", (key) => key === "x"); E.on("init", f); require("MQTT").connect().on("connected", f); menu.icon("x");',
    'p.on("mine", f); p.emit("mine"); p.on(name, f); p.icon(name); clearInterval(id);',
    'p.print("~ 25°C −5℃ \\xc2\\xb0"); print("é"); oled.print("é"); p.print(names["é"]); p.print();',
    'p.print("开"); p.glyph("开", 1);',
    'for (var c in shapes) p.glyph(c, shapes[c]); p.print("é");',
    "/[?{2}]\\?\\(\\)+/gi.test(a);",
  ])("%s has none", async (code) => {
    expect(await warningsOf(code)).toEqual([]);
  });

  test("they point into imported files and modules", async () => {
    const files = {
      "app.ts": 'import { p } from "./p";\nrequire("Ui")(p);\np.on("clik", f);',
      "p.ts": 'import { connect } from "TM16xx";\nexport const p = connect();',
      "modules/Ui.js": '\n\nexports = (panel) => panel.icon("bel");',
    };
    expect((await build(files, { panelNames })).warnings.map((text) => text.split(": ")[0])).toEqual([
      "app.ts:3",
      "modules/Ui.js:3",
    ]);
  });

  test("with no panel file, the names are those that connect is given", async () => {
    const app = (options) => build(`require("TM16xx").connect(${options}).icon("bel");`);
    expect((await app("{ chip: 'TM1638', icons: { bell: [1, 1] } }")).warnings).toEqual([
      expect.stringContaining('Did you mean "bell"'),
    ]);
    expect((await app("wiring")).warnings).toEqual([]);
    expect((await app("{ slow: true }")).warnings).toEqual([]);
  });
});

onEachInterpreter((run) => {
  const present = (expressions) =>
    run({
      code: `var found = [];
        ${expressions.map((each) => `try { if (${each} !== undefined) found.push(${JSON.stringify(each)}); } catch (e) {}`).join("\n")}
        print(found.join());`,
    });

  test("the built-ins that are said to be lacking are lacking", async () => {
    const methods = Object.entries({ ...builtins.LACKING_METHODS, "[1]": builtins.LACKING_ON_ARRAYS }).flatMap(
      ([value, names]) => names.map((name) => `(${value}).${name}`),
    );
    expect(await present([...builtins.LACKING_NAMES, ...builtins.LACKING_ERRORS, "Math.abs"])).toBe("Math.abs");
    expect(await present([...methods, '("").trim'])).toBe('("").trim');
  });

  test("every global that breaks an arrow function as its parameter is renamed", async () => {
    const names = (await run({ code: "print(Object.getOwnPropertyNames(global).join())" })).split(",");
    const usable = names.filter((name) => /^\w+$/.test(name) && name !== "arguments");
    expect(usable).toContain("trace");
    const app = await build(`var sum = 0;${usable.map((name) => `sum += (${name} => 1)();`).join("")}print(sum);`);
    expect(await run(app)).toBe(String(usable.length));
  });

  test("the newer built-ins are lacking on 2v16 alone", async () => {
    const newer = [...builtins.NEWER_NAMES, ...builtins.NEWER_METHODS.map((name) => `("").${name}`)];
    const isOldest = (await run({ code: "print(process.version)" })) === "2v16";
    expect(await present(newer)).toBe(isOldest ? "" : newer.join());
  });
});
