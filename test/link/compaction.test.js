// On the ESP ports, compacting Storage destroys the running code that it moves. An upload must leave none to move,
// and lose none of the user's files on the way.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { stringLiteral } from "../../dist/common/byte-strings.js";
import { samplesOf } from "../support/manual.js";
import { missing } from "../support/tools.js";
import { program, STORAGE, Workbench } from "./workbench.js";

const TICKING = 'var ticks = 0; setInterval(function () { ticks += require("Mine").one(); }, 100);';
const MINE = "exports.one = function () { return 1; };";
const bytesOf = (length) => String.fromCharCode(...Array.from({ length }, (_, at) => (at * 7 + (at >> 8)) % 256));

/** It has no driver, so that an upload has few steps. */
function tiny(text) {
  const app = { code: `var shown = "${text}";`, modules: [], requires: [], describe: ({ message }) => message };
  return { module: "exports.n = 1;", app };
}

function writeLog(board, name, text) {
  for (let at = 0; at < text.length; at += 500)
    board.run(`${STORAGE}.open("${name}", "a").write(${stringLiteral(text.slice(at, at + 500))})`);
}

function readWhole(board, reading) {
  let text = "";
  for (let piece; (piece = board.evaluate(`btoa(${reading(text.length)} || "")`));) text += atob(piece);
  return text;
}

const readFile = (board, name) => readWhole(board, (at) => `${STORAGE}.read(${stringLiteral(name)}, ${at}, 1500)`);

function readLog(board, name) {
  board.run(`var log = ${STORAGE}.open("${name}", "r")`);
  return readWhole(board, () => "log.read(1500)");
}

function fill(board, name, spareBytes) {
  board.run(`${STORAGE}.write("${name}", "x", 0, ${STORAGE}.getStats().freeBytes - ${spareBytes})`);
}

function compactsOn(runtime) {
  /** Whether the app's timer and the driver's both still work after `action`. */
  function survives({ served: { board, panel } }, action) {
    const errors = [];
    board.on("uncaught", (error) => errors.push(error));
    board.run(action);
    panel.scramble();
    const before = board.evaluate("ticks");
    board.wait(1500);
    return !errors.length && board.evaluate("ticks") > before && panel.view().text === "1   ";
  }

  async function storedBehindSettings(port) {
    const bench = await Workbench.create(runtime, port);
    const { module, app } = await program("1", TICKING);
    const boot = 'eval(require("Storage").read("TM16xx.app"));';
    const files = { settings: bytesOf(900), Mine: MINE, TM16xx: module, "TM16xx.app": app.code, ".bootcde": boot };
    for (const [name, text] of Object.entries(files)) bench.served.board.store(name, text);
    await bench.powerCycle();
    return bench;
  }

  const REWRITE = `${STORAGE}.write("settings", "new")`;
  const COMPACT = `${STORAGE}.compact()`;
  const OVERFLOW = `${STORAGE}.write("big", "x", 0, ${STORAGE}.getStats().freeBytes - 200); ${STORAGE}.erase("big");
    ${STORAGE}.write("settings", "newer", 0, 400)`;

  test.each([
    ["esp32", "an older file is rewritten", `${REWRITE}; ${COMPACT}`, false],
    ["esp8266", "Storage fills up", `${REWRITE}; ${OVERFLOW}`, false],
    ["esp32", "a later file is erased", `${STORAGE}.write("later", "1"); ${STORAGE}.erase("later"); ${COMPACT}`, true],
    ["stm32", "an older file is rewritten", `${REWRITE}; ${COMPACT}`, true],
  ])("code behind the settings fares as on the port %s, when %s", async (port, _, action, expected) => {
    expect(survives(await storedBehindSettings(port), action)).toBe(expected);
  });

  test("after each upload to such a board, the app and the user's module survive every compaction", async () => {
    const bench = await storedBehindSettings("esp32");
    for (const action of [COMPACT, `${REWRITE}; ${COMPACT}`, `${REWRITE}; ${OVERFLOW}`]) {
      expect((await bench.upload(await program("1", TICKING, {}, ["Mine"]))).warnings).toEqual([]);
      expect(survives(bench, action), action).toBe(true);
    }
  });

  test("the Web IDE page's steps make such a board safe too", async () => {
    const bench = await storedBehindSettings("esp32");
    const { board } = bench.served;
    await bench.withLink((link) => link.reset());
    board.run(samplesOf("docs/web-ide.md", "javascript")[0].replace("settings.json", "settings"));
    board.wait(100);
    expect(readFile(board, "settings")).toBe(bytesOf(900));
    expect(survives(bench, `${REWRITE}; ${COMPACT}`)).toBe(true);
  });

  test("large files, binary files, odd names and logs stay as they were", async () => {
    const bench = await Workbench.create(runtime, "esp32");
    const { board } = bench.served;
    const files = { large: bytesOf(70_000), blank: "\xff".repeat(600), 'a "\\\xe9': "\0", ["n".repeat(28)]: "x" };
    const log = "0123456789\n".repeat(4000);
    for (const [name, text] of Object.entries(files)) board.store(name, text);
    writeLog(board, "large", log);
    await bench.upload(tiny("1"));
    writeLog(board, "large", "more");
    expect(board.evaluate(`${STORAGE}.list()`).slice(0, 3)).toEqual(["TM16xx.files", "TM16xx", "TM16xx.app"]);
    for (const [name, text] of Object.entries(files)) expect(readFile(board, name) === text, name).toBe(true);
    expect(readLog(board, "large") === `${log}more`).toBe(true);
    expect(board.evaluate(`${STORAGE}.list(undefined, { sf: true })`)).toEqual(["large"]);
    expect(readdirSync(bench.backups)).toEqual([]);
  });

  test("a board of another port keeps its files where they are", async () => {
    const bench = await Workbench.create(runtime, "stm32");
    bench.served.board.store("settings", "1");
    await bench.upload(tiny("1"));
    expect([(await bench.ask(`${STORAGE}.list()`))[0], existsSync(bench.backups)]).toEqual(["settings", false]);
  });

  describe("an image from save()", () => {
    /** Neither runtime has `save()`, so an early boot file does what loading the image would. */
    async function withImageHolding(module) {
      const bench = await Workbench.create(runtime, "esp32");
      const { board } = bench.served;
      board.store(".varimg", "image");
      board.store(".varimg.1", "older");
      board.store(".boot0", `if (${STORAGE}.read(".varimg")) Modules.addCached("${module}", "exports.old = true");`);
      return bench;
    }

    test("that holds the module is set aside, and the app gets the uploaded one", async () => {
      const bench = await withImageHolding("TM16xx");
      expect((await bench.upload(await program("1"))).warnings).toEqual([expect.stringMatching(/kept as \.varimg\.2/)]);
      await bench.powerCycle();
      expect([bench.text, await bench.read(".varimg.2"), await bench.read(".varimg.1")]).toEqual([
        "1   ",
        "image",
        "older",
      ]);
    });

    test("that holds none of Storage's modules still runs", async () => {
      const bench = await withImageHolding("Other");
      expect((await bench.upload(await program("1"))).warnings).toEqual([expect.stringMatching(/runs as well/)]);
      expect(await bench.ask('require("Other").old')).toBe(true);
    });
  });

  describe("an upload that is cut off", () => {
    const FILES = { settings: "\x00\xffmine", table: bytesOf(1100) };
    const LOG = "line\n".repeat(120);

    function expectAllKept(board) {
      for (const [name, text] of Object.entries(FILES)) expect(readFile(board, name)).toBe(text);
      expect(readLog(board, "log")).toBe(LOG);
    }

    async function furnished() {
      const bench = await Workbench.create(runtime, "esp32");
      for (const [name, text] of Object.entries(FILES)) bench.served.board.store(name, text);
      writeLog(bench.served.board, "log", LOG);
      await bench.upload(tiny("old"));
      return bench;
    }

    /** Cuts the upload off before each of its changes to flash in turn. `cut` arranges that, and `after` looks. */
    async function cutAtEveryStep(cut, after) {
      const bench = await furnished();
      const { board } = bench.served;
      const outcomes = new Set();
      board.on("uncaught", ({ message }) => expect.unreachable(message));
      for (let steps = 0; ; steps++) {
        cut(bench, steps);
        const isCut = await bench.upload(tiny("new")).then(
          () => false,
          (error) => /Lost the connection/.test(error.message) || Promise.reject(error),
        );
        bench.mendCable();
        await bench.powerCycle();
        outcomes.add(board.evaluate("global.shown"));
        if (!isCut) return expect([[...outcomes], steps > 20]).toEqual([["old", undefined, "new"], true]);
        after(bench);
        expect((await bench.upload(tiny("old"))).warnings).toEqual([]);
        expectAllKept(board);
        expect(board.evaluate(`${STORAGE}.list()`)).toHaveLength(7);
      }
    }

    test("by its cable, at any step, leaves every small file in its place", () =>
      cutAtEveryStep(
        (bench, steps) => bench.pullCableAfter(steps),
        (bench) => expectAllKept(bench.served.board),
      ));

    test("by a power cut, at any step, is mended by the next one, from another computer too", () =>
      cutAtEveryStep(
        (bench, steps) => bench.cutPowerAfter(steps),
        (bench) => bench.changeComputer(),
      ));

    async function cutAt(text) {
      const bench = await furnished();
      bench.inbound = (line) => (line.includes(text) ? (bench.receiver.lost(), "") : line);
      await expect(bench.upload(tiny("new"))).rejects.toThrow("Lost the connection");
      bench.mendCable();
      return bench;
    }

    const setAsideIn = (warning) => readFileSync(/is in (.*)\.$/.exec(warning)[1], "latin1");

    test("by a power cut in the compaction, after which the firmware erases Storage, is mended", async () => {
      const bench = await cutAt(".compact(");
      bench.served.board.run(`${STORAGE}.eraseAll()`);
      expect((await bench.upload(tiny("new"))).notes).toHaveLength(3);
      expectAllKept(bench.served.board);
      expect(readdirSync(bench.backups)).toEqual([]);
    });

    test("by a power cut in the compaction, which garbles a file, is mended, and a new file is kept", async () => {
      const bench = await cutAt(".compact(");
      bench.served.board.store("settings", "garble");
      bench.served.board.store("since", "new");
      expect((await bench.upload(tiny("new"))).warnings.map(setAsideIn)).toEqual(["garble"]);
      expectAllKept(bench.served.board);
      expect(await bench.read("since")).toBe("new");
    });

    test.each([
      ["outside a compaction", "TM16xx.copy", {}],
      ["on a board that has been put to use since", ".compact(", { ".bootcde": "1" }],
    ])("%s does not undo a later change to a file, and keeps the older text", async (_, text, more) => {
      const bench = await cutAt(text);
      for (const file of Object.entries({ settings: "newer!", ...more })) bench.served.board.store(...file);
      const [warning] = (await bench.upload(tiny("new"))).warnings;
      expect([await bench.read("settings"), setAsideIn(warning)]).toEqual(["newer!", FILES.settings]);
    });
  });
}

describe("on the simulated board", () => {
  compactsOn("node");

  test("a file with no room for its copy stays ahead with a warning, and the others are moved", async () => {
    const bench = await Workbench.create("node", "esp32");
    const { board } = bench.served;
    board.store("settings", "1");
    fill(board, "big", 3000);
    const { warnings } = await bench.upload(tiny("1"));
    expect(warnings).toEqual([expect.stringMatching(/no room to move big safely/)]);
    expect(board.evaluate(`${STORAGE}.list()`).join()).toBe("big,TM16xx.files,TM16xx,TM16xx.app,settings,.bootcde");
  });

  test("a nearly full Storage is compacted as often as the moves need", async () => {
    const bench = await Workbench.create("node", "esp32");
    const { board } = bench.served;
    const names = ["a", "b", "c", "d"];
    for (const name of names) board.store(name, name.repeat(175_000));
    expect((await bench.upload(tiny("1"))).warnings).toEqual([]);
    expect(board.evaluate(`${STORAGE}.list()`).slice(3, -1)).toEqual(names);
    for (const name of names) expect(board.evaluate(`${STORAGE}.read("${name}")`) === name.repeat(175_000)).toBe(true);
  });
});
describe.skipIf(missing.interpreter)("on the real interpreter", () => compactsOn("espruino"));
