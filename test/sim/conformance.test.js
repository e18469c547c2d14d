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
    [
      "mapInPlace with any bits",
      "[0, 1, -1, 3, -3, 4, 12, -12, 16, 32].forEach(function (bits) { [Uint8Array, Uint16Array, Uint32Array].forEach(function (From) { var w = new Uint32Array(9); E.mapInPlace(new From([0x81, 0x1234, 0x7f5a3c]), w, undefined, bits); print(w.join()); }); })",
    ],
    [
      "mapInPlace with a map",
      "var w = new Uint8Array(7); E.mapInPlace(new Uint8Array([0x1b, 9]), w, function (v, i) { return v * 10 + i; }, 2); print(w.join()); var x = new Uint32Array(3); E.mapInPlace(w.buffer, x, new Uint32Array([0xfedcba98, 0x80000001]), -2); print(x.join())",
    ],
    [
      "maps with holes, and convolve",
      "var m = [], w = new Uint8Array([9, 9, 9]); m[2] = 7; E.mapInPlace(new Uint8Array([1, 2, 3]), w, m); print(w.join()); E.mapInPlace(new Uint8Array([0, 5]), w, new Uint8Array([4])); print(w.join(), E.convolve(w, [1, 256, 3], 0), E.convolve([1, 2, 3], [4, 5], -1))",
    ],
    [
      "data in all its forms",
      'print(E.toString({data: [65, {data: "b", count: 2}], count: 2}, {callback: function () { return 67; }}, new Uint16Array([0x4445])), E.sum([1, 2.5]), E.sum("ab"), E.sum(new Uint8Array([200, 200])))',
    ],
    [
      "software SPI as a sampler",
      'pinMode(26, "input"); pinMode(27, "input_pullup"); var s = new SPI(); s.setup({mosi: 26, miso: 27}); var modes = getPinMode(26) + getPinMode(27); pinMode(27, "input_pullup"); var send = s.send.bind(s); print(modes, E.toUint8Array(send("\\xff\\0\\x0f")).join(), typeof send("a"), send([1]) instanceof Uint8Array, send(3))',
    ],
    [
      "software SPI with a clock",
      'pinMode(28, "input_pullup"); [0, 1, 2, 3].forEach(function (mode) { var s = new SPI(); s.setup({sck: 25, mosi: 26, mode: mode, order: mode & 1 ? "lsb" : "msb"}); s.send([0xc5], D29); })',
    ],
    [
      "timer ids",
      'function f() {} var t = global["\\xff"].timers, a = setInterval(f, 900), b = setTimeout(f, 900), was = t[a]; print(a, b, Object.keys(t).join()); clearInterval(a); print(setTimeout(f, 900), t.length); clearInterval(); print(t.length, setInterval(f, 900), t[a] === was, t[a] === t[a]); setTimeout(function () { print(setTimeout(f, 5)); }, 5)',
    ],
    [
      "changeInterval",
      'var n = 0, t = setInterval(function () { print(++n); if (n == 2) changeInterval(t, 300); }, 500); changeInterval(t, 100); setTimeout(print, 600, "late"); try { changeInterval(9, 1); } catch (e) { print(e.message); }',
    ],
  ])("on %s", async (_title, code) => {
    const real = await observe("espruino", code);
    expect(real).not.toEqual([]);
    expect(await observe("node", code)).toEqual(real);
  });

  /** The narrowest phase on D26, and how long the whole call took. */
  async function time(runtime, call) {
    const board = await createBoard(runtime, "fastest");
    const edges = (board.wires.line(26).edges = []);
    board.run(
      'var s = new SPI(), wave = E.toUint8Array({data: "\\0\\xff", count: 500}), wide = new Uint16Array(wave.length); E.mapInPlace(wave, wide, function (v) { return v && 0xfff; }); s.setup({mosi: 26, miso: 27})',
    );
    const seconds = board.evaluate(`(function (t) { ${call}; return getTime() - t; })(getTime())`);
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
