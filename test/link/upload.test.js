import { describe, expect, test } from "vitest";
import { missing } from "../support/tools.js";
import { Workbench, program, STORAGE } from "./workbench.js";

const OWN_FILES = [".bootcde", "TM16xx", "TM16xx.app", "TM16xx.files"];
const PLACES = [
  ["flash", false],
  ["RAM", true],
];

async function expectShownAgainAfterReboot(bench, text) {
  expect(bench.text).toBe(text);
  await bench.powerCycle();
  expect([bench.text, bench.served.board.wires.breaches]).toEqual([text, []]);
}

function uploadsTo(runtime) {
  test("the app starts, and starts again at power-up, and no other file is touched", async () => {
    const bench = await Workbench.create(runtime);
    bench.served.board.store("TM16xx.settings", "mine");
    expect(await bench.upload(await program("12:34", 'print(">hi");'))).toEqual({
      warnings: [],
      notes: [],
      printed: [">hi"],
    });
    await expectShownAgainAfterReboot(bench, "12:34");
    expect(await bench.upload(await program("56"))).toEqual({ warnings: [], notes: [], printed: [] });
    await expectShownAgainAfterReboot(bench, "56  ");
    expect(await bench.files()).toEqual([...OWN_FILES, "TM16xx.settings"]);
    expect(await bench.read("TM16xx.settings")).toBe("mine");
  });

  test("an upload to RAM stops the stored app, and stores nothing", async () => {
    const bench = await Workbench.create(runtime);
    await bench.upload(await program("1", 'setInterval(function () { print("old"); }, 50);'));
    expect((await bench.upload(await program("2", "", { Pid: "" }), true)).printed).toEqual([]);
    expect([bench.text, await bench.files()]).toEqual(["2   ", OWN_FILES]);
    await bench.powerCycle();
    expect(bench.text).toBe("1   ");
  });

  describe.each(PLACES)("in %s", (_, toRam) => {
    test("a module runs when it is first required, once, and every byte of it arrives", async () => {
      const bench = await Workbench.create(runtime);
      const modules = {
        Pid: 'print("Pid"); exports = require("valueOf") + 1;',
        valueOf: 'print("inner"); exports = "\xfe".charCodeAt(0);',
        Unused: 'print("unused");',
        Empty: "",
      };
      const app = 'print("first"); require("Empty"); print(require("Pid"), require("Pid"));';
      const { printed } = await bench.upload(await program("1", app, modules), toRam);
      expect(printed).toEqual(["first", "Pid", "inner", "255 255"]);
    });

    test('E.on("init") and onInit run once each, in that order', async () => {
      const bench = await Workbench.create(runtime);
      const app = `function onInit() { print("onInit"); }
        E.on("init", function () { print("init"); });
        clearInterval();
        print("top");`;
      expect((await bench.upload(await program("1", app), toRam)).printed).toEqual(["top", "init", "onInit"]);
    });

    test("an app may take the built-in names for its own, and keeps them", async () => {
      const bench = await Workbench.create(runtime);
      const app = `const E = 16; let JSON = 1; var process = 2, atob = 3, global = 4, Modules = 5, setTimeout = 6;
        function print() { return 7; } function reset() {} function load() {}
        function onInit() { setInterval(function () { console.log(E, JSON, print(), require("M")); }, 400); }`;
      // It is the build that keeps the true driver from such names.
      const module = "exports.connect = function () { return { print: function () {} }; };";
      const source = { ...(await program("1", app, { M: "exports = 8" })), module };
      expect((await bench.upload(source, toRam)).printed).toEqual(["16 1 7 8"]);
      expect(await bench.upload(await program("2"), toRam)).toMatchObject({ warnings: [], printed: [] });
      expect(bench.text).toBe("2   ");
    });

    test.each([
      ["at the top level", "\nnothing();", {}, /^TM16xx.app:3: ReferenceError.*as it started/],
      ["in onInit", "function onInit() {\n  var a = 1;\n  nothing(a);\n}", {}, /^TM16xx.app:4: ReferenceError/],
      ["in a timer", '\n\nsetTimeout(function () {\n  throw new Error("late");\n}, 300);', {}, /^TM16xx.app:5: .*late/],
      ["in a module", 'require("M").f();', { M: "\nexports.f = function () {\n  nothing();\n};" }, /^M:3: Ref/],
      ["in a long line", `\n${"var a = 1; ".repeat(20)}nothing(); ${"a++; ".repeat(20)}`, {}, /^TM16xx.app:3: Ref/],
    ])("an error %s has its file and line", async (_, app, modules, expected) => {
      const bench = await Workbench.create(runtime);
      await expect(bench.upload(await program("1", app, modules), toRam)).rejects.toThrow(expected);
    });

    test("a module that the board lacks is refused before anything changes", async () => {
      const bench = await Workbench.create(runtime);
      bench.served.board.store("Mine", "exports = 1");
      await bench.upload(await program("1", "var running = true;", {}, ["Storage", "Mine"]), toRam);
      await expect(bench.upload(await program("2", "", {}, ["DS18B20"]), toRam)).rejects.toThrow("DS18B20 is missing");
      expect([bench.text, await bench.ask("running")]).toEqual(["1   ", true]);
    });

    test("a byte that arrives wrong is found, and nothing runs", async () => {
      const bench = await Workbench.create(runtime);
      bench.inbound = (line) =>
        line.replace(/(atob\("[^"]{200})(.)/, (_, before, old) => before + (old === "A" ? "B" : "A"));
      await expect(bench.upload(await program("1"), toRam)).rejects.toThrow("reads back wrong");
      await bench.powerCycle();
      expect([bench.served.panel.view().on, await bench.files()]).toEqual([false, toRam ? [] : ["TM16xx.files"]]);
    });
  });

  test("a later error is printed with no place but the board's", async () => {
    const bench = await Workbench.create(runtime);
    await bench.upload(await program("1", "setTimeout(function () { nothing(); }, 5000);"));
    const lines = [];
    await bench.withLink((link) => link.on("line", (line) => lines.push(line)).wait(5000));
    expect(lines[0]).toMatch(/^Uncaught ReferenceError.*nothing/);
    expect(lines.join()).not.toMatch(/\.js|node:/);
  });

  test("its own modules go when the app no longer needs them", async () => {
    const bench = await Workbench.create(runtime);
    await bench.upload(await program("1", "", { Old: "1", Edited: "2", Needed: "3", "TM16xx.1": "4" }));
    bench.served.board.store("Edited", "the user's now");
    const { notes, warnings } = await bench.upload(await program("2", "", {}, ["Needed"]));
    expect([notes.map((note) => note.split(/,? /)[1]).sort(), warnings]).toEqual([["Old", "TM16xx.1"], []]);
    expect(await bench.files()).toEqual([...OWN_FILES, "Edited", "Needed"].sort());
    await bench.upload(await program("3"));
    expect(await bench.files()).toEqual([...OWN_FILES, "Edited"].sort());
  });

  test("it says so when it replaces a file that it did not write, or that was changed since", async () => {
    const bench = await Workbench.create(runtime);
    const source = await program("1", "", { Pid: "exports = 1" });
    const replaced = async () =>
      (await bench.upload(source)).warnings.map((text) => /^Replacing the board's (\S+),/.exec(text)[1]).sort();
    const names = [...OWN_FILES, "Pid"].sort();
    for (const name of names) bench.served.board.store(name, "[1]");
    expect(await replaced()).toEqual(names);
    expect(await replaced()).toEqual([]);
    for (const name of [".bootcde", "Pid"]) bench.served.board.store(name, "exports = 2");
    expect(await replaced()).toEqual([".bootcde", "Pid"]);
  });

  test("a board that version 0.1 uploaded to is taken over with no warning", async () => {
    const bench = await Workbench.create(runtime);
    const { module, app } = await program("1");
    bench.served.board.store("TM16xx", module);
    bench.served.board.store("TM16xx.app", app.code);
    bench.served.board.store(".bootcde", 'eval(require("Storage").read("TM16xx.app"));');
    await bench.powerCycle();
    expect(bench.text).toBe("1   ");
    expect((await bench.upload(await program("2"))).warnings).toEqual([]);
    await expectShownAgainAfterReboot(bench, "2   ");
  });

  test("a program stored with save() gets a warning that says how to erase it", async () => {
    const bench = await Workbench.create(runtime);
    bench.served.board.store(".varimg", "of another firmware");
    const { warnings } = await bench.upload(await program("1"));
    expect(warnings).toEqual([expect.stringMatching(/stored with save\(\)/)]);
    await bench.ask(warnings[0].split(": ").at(-1));
    expect(await bench.files()).toEqual(OWN_FILES);
  });

  test("boot code that outlasts a reset is refused, and with RAM gets a warning", async () => {
    const bench = await Workbench.create(runtime);
    bench.served.board.store(".bootrst", "1");
    await expect(bench.upload(await program("1"))).rejects.toThrow(/\.bootrst would run.*erase\("\.bootrst"\)/);
    expect(await bench.files()).toEqual([".bootrst"]);
    expect((await bench.upload(await program("1"), true)).warnings).toEqual([
      expect.stringMatching(/rst runs as well/),
    ]);
  });

  test("a full Storage leaves the old app as it was", async () => {
    const bench = await Workbench.create(runtime);
    await bench.upload(await program("1"));
    await bench.ask(`${STORAGE}.write("big", "x", 0, ${STORAGE}.getStats().freeBytes - 500)`);
    await expect(bench.upload(await program("2", "", { Big: `"${"x".repeat(2000)}"` }))).rejects.toThrow(
      /Storage is full: [\d,]+ B are needed/,
    );
    await expectShownAgainAfterReboot(bench, "1   ");
  });

  test("the room of the old app counts as free", async () => {
    const bench = await Workbench.create(runtime);
    await bench.upload(await program("1", "", { Old: "1;".repeat(500) }));
    bench.outbound = (bytes) => bytes.replace(/("freeBytes"|"trashBytes"):\d+/g, "$1:0");
    await bench.upload(await program("2", "", { New: "1;".repeat(450) }));
    await expect(bench.upload(await program("3", "", { New: "1;".repeat(500) }))).rejects.toThrow("Storage is full");
    expect(bench.text).toBe("2   ");
  });

  test("a cable pulled at any step leaves a whole app or none, and the next upload mends it", async () => {
    const bench = await Workbench.create(runtime);
    const withDriver = (text, name) => ({
      module: `exports.show = function (text) { global.shown = text; }; // ${"-".repeat(400)}`,
      app: {
        code: `require("TM16xx").show(require("${name}") + "${text}");`,
        modules: [{ name, code: `exports = "${name}"; // ${"-".repeat(400)}` }],
        requires: [],
        describe: ({ message }) => message,
      },
    });
    const outcomes = new Set();
    const errors = [];
    bench.served.board.on("uncaught", (error) => errors.push(error));
    await bench.upload(withDriver("1", "A"));
    for (let steps = 0; !outcomes.has("B2"); steps++) {
      bench.pullCableAfter(steps);
      await expect(bench.upload(withDriver("2", "B"))).rejects.toThrow("Lost the connection");
      bench.mendCable();
      expect(await bench.ask("global.shown")).toBeUndefined();
      await bench.ask("load()");
      outcomes.add(await bench.ask("global.shown"));
      expect((await bench.upload(withDriver("1", "A"))).warnings).toEqual([]);
      expect([await bench.ask("shown"), await bench.files()]).toEqual(["A1", [...OWN_FILES, "A"].sort()]);
    }
    expect([[...outcomes], errors]).toEqual([["A1", undefined, "B2"], []]);
  });
}

describe("to the simulated board", () => uploadsTo("node"));
describe.skipIf(missing.interpreter)("to the real interpreter", () => uploadsTo("espruino"));
