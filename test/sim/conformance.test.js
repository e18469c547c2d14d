// The Node runtime is a copy. These tests hold it against the real interpreter.
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { PIN_NAMES, PIN_NUMBERS } from "../../dist/common/pin-names.js";
import { BUILT_IN } from "../../dist/sim/boards/board.js";
import { createBoard } from "../../dist/sim/boards/create.js";
import { missing } from "../support/tools.js";
import data from "./conformance/data.js";
import pins from "./conformance/pins.js";
import system from "./conformance/system.js";
import time from "./conformance/time.js";

/** What `isRecent` is otherwise on 2v16. A bus moves its pins on the real interpreter only, so they are ignored. */
const PROGRAMS = Object.entries({ ...pins, ...time, ...data, ...system }).map(([title, program]) =>
  typeof program === "string" ? { title, code: program } : { title, ...program },
);
const HELPERS = `
  function throws(job) { try { job(); return false; } catch (error) { return true; } }
  function attempt(job) { try { job(); } catch (error) { print(error.message); } }`;

/** What the board does to its pins, in order, and what it prints. */
async function observe(board, { code, inputs = [], ignoresPins }) {
  const seen = [];
  const last = new Map();
  board.run(`echo(0); ${board.supplement(code)} ${HELPERS}`);
  board.wires.drive = (pin, _level, hasPullUp) => {
    const state = board.gpio.pad(pin).driven ?? (hasPullUp ? "pulled up" : "free");
    if (!ignoresPins && state !== (last.get(pin) ?? "free")) seen.push(`${PIN_NAMES[pin]} ${state}`);
    last.set(pin, state);
  };
  board
    .on("line", (line) => line.startsWith("Compacting") || seen.push(line))
    .on("uncaught", ({ message }) => expect.unreachable(message));
  for (const [ms, pin, value] of inputs) {
    const action = () => board.gpio.setInput(PIN_NUMBERS.get(pin) ?? pin, value);
    board.agenda.add({ ns: board.ns() + ms * 1e6, action });
  }
  board.run(code);
  board.wait(1000);
  board.release();
  return seen;
}

/** The names of the functions in `object`, in the objects that it holds, and in their classes. */
function functionsIn(object, standard = {}) {
  return Object.getOwnPropertyNames(object).flatMap((name) => {
    if (Object.hasOwn(standard, name) || name.startsWith(BUILT_IN) || name === "global") return [];
    const value = object[name];
    if (typeof value === "function") return [name, ...functionsIn(value.prototype ?? {}, { constructor: 0 })];
    return value && typeof value === "object" ? functionsIn(value) : [];
  });
}

test("each function of the Node runtime is in one of the programs", async () => {
  const board = await createBoard("node");
  const copied = [
    ...functionsIn(board.context, runInNewContext("globalThis")),
    ...functionsIn(board.script("Object.prototype"), Object.prototype),
    ...functionsIn(board.script("Math"), Math),
    ...functionsIn(board.script("Date.prototype"), { constructor: 0 }),
    ...functionsIn(board.script('[require("Storage"), require("Storage").open("a", "r")]')),
  ];
  const used = PROGRAMS.flatMap(({ code }) => code.match(/\w+/g));
  expect(copied).toEqual(expect.arrayContaining(["shiftOut", "readFrom", "readLine", "emit", "CRC32", "getHours"]));
  // JSON.stringify calls toJSON.
  expect(copied.filter((name) => !used.includes(name))).toEqual(["toJSON"]);
});

describe.skipIf(missing.interpreter)("the two runtimes agree", () => {
  test.for(PROGRAMS)("on $title", async (program, { skip }) => {
    const [node, real] = [
      await createBoard("node", "fastest", "stm32"),
      await createBoard("espruino", "fastest", "stm32"),
    ];
    if (program.isRecent && real.evaluate("process.version") < "2v29") skip("This firmware is older.");
    const expected = await observe(real, program);
    expect(expected).not.toEqual([]);
    expect(await observe(node, program)).toEqual(expected);
  });

  /** The narrowest phase on D26, and how long the whole call took. */
  async function time(runtime, call) {
    const board = await createBoard(runtime, "fastest");
    const edges = (board.wires.line(26).edges = []);
    board.run(
      'var s = new SPI(), wave = E.toUint8Array({data: "\\0\\xff", count: 500}), wide = new Uint16Array(wave.length); E.mapInPlace(wave, wide, function (v) { return v && 0xfff; }); s.setup({mosi: 26, miso: 27})',
    );
    const seconds = board.evaluate(`(function (t) { ${call}; return getTime() - t; })(getTime())`);
    board.release();
    return { seconds, phaseNs: Math.min(...edges.slice(2).map(({ ns }, at) => ns - edges[at + 1].ns)) };
  }

  test.each([
    "shiftOut([27, 27, 26, 26, 25, 25], {}, wave)",
    "shiftOut([26, 25], {}, wave)",
    "shiftOut([27, 26, 25], {repeat: 4}, wide)",
    "s.send(wave)",
    "s.send(wave, 25)",
  ])("on the timing of %s", async (call) => {
    const [node, real] = [await time("node", call), await time("espruino", call)];
    expect(node.phaseNs).toBeLessThanOrEqual(real.phaseNs);
    expect(node.phaseNs / real.phaseNs).toBeGreaterThan(0.95);
    expect(Math.abs(node.seconds / real.seconds - 1)).toBeLessThan(0.15);
  });
});
