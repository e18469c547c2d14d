// The Node runtime is a copy. These tests hold it against the real interpreter.
import { describe, expect, test } from "vitest";
import { createBoard } from "../../dist/sim/boards/create.js";
import { missing } from "../support/tools.js";

/** What the board does to its pins, in order, and what it prints. */
async function observe(runtime, code) {
  const board = await createBoard(runtime, "typical");
  const seen = [];
  const last = new Map();
  board.wires.drive = (pin, level, hasPullUp) => {
    const state = level ?? (hasPullUp ? "pulled up" : "free");
    if (pin >= 25 && state !== (last.get(pin) ?? "free")) seen.push(`${pin} ${state}`);
    last.set(pin, state);
  };
  board.on("line", (line) => seen.push(line));
  board.run(code);
  board.wait(1000);
  return seen;
}

describe.skipIf(missing.interpreter)("the two runtimes agree", () => {
  test.each([
    ["a pin list, last first", "digitalWrite([25, 26, 27], 5); digitalWrite([25, 26, 25], 6); digitalWrite(27, 0)"],
    ["a fresh output, which is low", 'pinMode(25, "output"); digitalWrite(26, 1); pinMode(26, "output")'],
    ["automatic modes", "digitalWrite(25, 1); digitalRead(25); digitalWrite(25, 0)"],
    [
      "fixed modes",
      'pinMode(25, "input_pullup"); digitalWrite(25, 0); pinMode(26, "output"); digitalRead(26); pinMode(25, "auto"); digitalWrite(25, 1)',
    ],
    [
      "open drain",
      'pinMode(25, "opendrain"); digitalWrite(25, 1); digitalWrite(25, 0); pinMode(25, "opendrain_pullup"); digitalWrite(25, 1)',
    ],
    ["a wave", 'shiftOut([25, 25, 26, 26], {}, ["?<", new Uint16Array([0x0c03]).buffer, [1, 2], {data: 8, count: 2}])'],
    [
      "shiftOut with a clock",
      'pinMode(26, "input"); shiftOut(25, {clk: 26, repeat: 8}, [0xa5]); shiftOut([25, 27], {clk: 26, clkPol: true, repeat: 2}, 9)',
    ],
    ["shiftOut on a fixed input", 'pinMode(25, "input_pullup"); shiftOut([25, 26], {}, [3, 0, 3])'],
    ["the methods of a pin", 'D25.set(); D26.write(1); D26.reset(); D25.mode("input_pullup"); D26.read()'],
    ["bound functions", "new Uint8Array([1, 2, 3]).forEach(digitalWrite.bind(0, [25, 26]))"],
    [
      "queued events",
      'var o = {}; o.on("x", function (n) { print("heard " + n); }); o.emit("x", 1); o.emit("x", 2); print("emitted")',
    ],
    [
      "timers and their arguments",
      'setTimeout(print, 200, "late"); setTimeout(print, 100, "early"); var t = setInterval(print, 130, "tick"); setTimeout(function () { clearInterval(t); }, 450)',
    ],
    [
      "an interval that catches up",
      "var n = 0, t = setInterval(function () { n++; }, 100); while (getTime() < (global.end = global.end || getTime() + 0.55)); setTimeout(function () { print(n); clearInterval(t); }, 20)",
    ],
    [
      "byte functions",
      'var w = new Uint16Array(9); E.mapInPlace(E.toUint8Array("\\x81", [3]), w, [5, 600], -1); print(w.join(), E.CRC32(w), E.clip(9, 0, 7), E.toString([65, "b"]))',
    ],
  ])("on %s", async (_title, code) => {
    const real = await observe("espruino", code);
    expect(real).not.toEqual([]);
    expect(await observe("node", code)).toEqual(real);
  });

  test("on how long a clock phase lasts", async () => {
    const [node, real] = await Promise.all(
      ["node", "espruino"].map(async (runtime) => {
        const board = await createBoard(runtime, "fastest");
        const edges = (board.wires.line(26).edges = []);
        board.run('shiftOut([27, 27, 26, 26, 25, 25], {}, E.toUint8Array("?0<0<"))');
        return edges.at(-1).ns - edges.at(-2).ns;
      }),
    );
    expect(Math.abs(node / real - 1)).toBeLessThan(0.15);
  });
});
