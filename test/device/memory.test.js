import { describe, expect, test } from "vitest";
import { readPackageFile } from "../../dist/files/shipped.js";
import { LCD, PLAIN } from "../support/panels.js";
import { Rig } from "../support/rig.js";
import { missing } from "../support/tools.js";

const KEYED = { ...PLAIN, chip: "FD668", keys: { ...PLAIN.keys, ab: ["a", "b"] } };
const CALLS = [
  'print("1.2:3\\xb0")',
  "number(i / 7)",
  "time(i % 99, 5)",
  'scroll("Hi" + i, {stepMs: 40, loop: i % 2})',
  "blink([i % 4], 90)",
  "raw(1, i % 256)",
  'glyph("x", i % 256)',
  "brightness(i % 8)",
  "power(i % 3)",
  "refresh()",
  "clear()",
  "pressed()",
  "blink([])",
];
const FAULTS = ["brownOut", "scramble", "unplug", "plugIn"];

/** Ends in the same state each time, with no gesture or effect under way. */
function mixedRound(rig, round) {
  const { keyNames } = rig.panel;
  // 2v16 itself loses a block whenever an error passes through a `var`.
  const refused = rig.board.evaluate("process.version").startsWith("2v16") ? "" : "p.icon(i);";
  CALLS.forEach((call, index) => {
    rig.run(`i = ${round * CALLS.length + index}; p.${call}; try { ${refused} } catch (error) {}`);
    if (keyNames.length) {
      rig.panel.press(keyNames[index % keyNames.length], { bounceMs: 10 });
      rig.panel.release(keyNames[index % keyNames.length], { afterMs: index === 7 ? 800 : 70 });
    }
    rig.wait(index === 7 ? 900 : 140);
  });
  for (const fault of FAULTS) rig.wait(100).panel[fault]();
  return rig.run("p.clear().power(true); i = 0").wait(600).board.evaluate("process.memory().usage");
}

describe.skipIf(missing.interpreter).each(["universal", "fitted"])("the %s module on the real interpreter", (build) => {
  test.each([
    ["LED", KEYED],
    ["LCD", LCD],
  ])("leaks no block in a long run on an %s panel, and leaves no timer", async (_title, wiring) => {
    const rig = await Rig.start({ runtime: "espruino", build }, wiring);
    rig.run(
      '["press", "click", "double", "hold", "repeat", "lost", "scrolled"].forEach(function (event) { p.on(event, function () {}); })',
    );
    // The first round makes the firmware's own prototypes, and each key's timer slots.
    const blocks = Array.from({ length: 20 }, (_, round) => mixedRound(rig, round)).slice(1);
    // A small number takes no block of its own, so the count dips by one now and then.
    expect(Math.max(...blocks.slice(3))).toBeLessThanOrEqual(Math.max(...blocks.slice(0, 3)));

    const timerCount = () => rig.board.evaluate('Object.keys(global["\\xff"].timers).length');
    // Two keys wait to be held.
    for (const name of wiring.keys ? ["a", "d"] : []) rig.panel.press(name);
    rig.run('p.scroll("12345", {loop: true}).blink([0])').wait(120);
    expect(timerCount()).toBeGreaterThanOrEqual(wiring.keys ? 6 : 3);
    rig.run("p.close()");
    expect(timerCount()).toBe(0);
  });

  test("frees a panel that was taken over or closed, once nobody holds it", async () => {
    const rig = await Rig.load({ runtime: "espruino", build }, PLAIN);
    const blocksAfter = (code) => rig.run(code).wait(100).board.evaluate("process.memory().usage");
    const empty = blocksAfter("");
    const counts = [1, 2, 3].map(() => {
      rig.connect();
      return blocksAfter('p.scroll("12345", {loop: true}).blink([0])');
    });
    expect(counts[2] - counts[0]).toBeLessThanOrEqual(2);
    // The firmware keeps the classes that were used.
    expect(blocksAfter("p.close(); p = 0") - empty).toBeLessThan((counts[0] - empty) / 5);
  });
});

describe.skipIf(missing.interpreter)("on the real interpreter, with its 2,500 blocks", () => {
  test("the module that is pasted into RAM works, and leaves room for an app", async () => {
    const rig = await Rig.load({ runtime: "espruino", module: "exports.unused=1" }, PLAIN);
    rig.run('Modules.removeAllCached(); require("Storage").erase("TM16xx")');
    for (const line of readPackageFile("dist/TM16xx.paste.js").split("\n").slice(1)) rig.run(line);
    rig.run('M = require("TM16xx")').connect();
    expect(rig.board.evaluate("process.memory()")).toMatchObject({
      total: 2500,
      usage: expect.toSatisfy((used) => used <= 1900),
    });
    rig.listen(["click"]).run("p.number(1.005, 2)").panel.press("f");
    rig.wait(100).panel.release("f");
    expect([rig.wait(100).text(), rig.takeEvents()]).toEqual(["_1.01", ["click f"]]);
  });

  test("a connect that is refused keeps no memory", async () => {
    const rig = await Rig.load({ runtime: "espruino" }, PLAIN);
    const blocksAfterRefusals = () => {
      for (const bad of [{ chip: "x" }, { digits: 9 }, { keys: { a: [9, 9] } }, { pollMs: 0 }, { dio: "x" }])
        expect(() => rig.connect(bad)).toThrow(/^TM16xx: /);
      return rig.board.evaluate("process.memory().usage");
    };
    expect(blocksAfterRefusals() - blocksAfterRefusals()).toBeGreaterThan(-20);
  });
});
