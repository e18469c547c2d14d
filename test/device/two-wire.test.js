// The two-wire chips, on lines that have a capacitance. Every test also fails on a breach, such as a fight over an ACK.
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringLiteral } from "../../dist/common/byte-strings.js";
import { PROFILES } from "../../dist/sim/time.js";
import { displayCalls, SEED } from "../support/arbitraries.js";
import { PictureModel } from "../support/picture-model.js";
import { onEachTarget, Rig } from "../support/rig.js";

const KEYS = { a: [1, 1], b: [1, 7] };
const CLOCK = { chip: "TM1637", digits: 4, icons: { colon: [2, 8] }, keys: { ...KEYS, c: [2, 8] } };
const HANDSET = { chip: "TM1650", digits: 4, keys: { ...KEYS, c: [4, 6] } };
const WITH_KEYS = [CLOCK, HANDSET];
const PANELS = [
  ...WITH_KEYS,
  { chip: "TM1651", digits: 4, keys: KEYS },
  { chip: "TM1640", commonAnode: true, digits: 4, segments: [16, 15, 14, 13, 12, 11, 10, 9] },
  { ...HANDSET, chip: "FD650", digits: [4, 2, 1, 3] },
  { ...HANDSET, chip: "AiP650" },
  { chip: "FD6551", digits: [2, 3, 4, 5], icons: { colon: [1, 5] } },
];
const CAPACITANCES_PF = [100, 1000, 10_000];
const ONE_REFRESH_MS = 1100;

/** Long enough for the chip and then the driver to see an edge. */
const settleMs = (rig) => rig.panel.keyLagMs + 110;

function tap(rig, name) {
  rig.panel.press(name);
  rig.wait(settleMs(rig)).panel.release(name);
  return rig.wait(settleMs(rig)).takeEvents();
}

const tapped = (name) => [`press ${name}`, `release ${name}`, `click ${name}`];

async function load(target, wiring, capacitancePf = 100) {
  const rig = await Rig.load(target, wiring);
  rig.panel.capacitancePf = capacitancePf;
  return rig;
}

async function start(target, wiring, capacitancePf, settings) {
  const rig = await load(target, wiring, capacitancePf);
  rig.connect(settings);
  return rig.listen();
}

onEachTarget((target) => {
  // Each target takes every profile with every capacitance, and the chips and `slow` take turns.
  const turn = ["universal", "fitted", "source"].indexOf(target.build) + (target.runtime === "node" ? 2 : 0);
  const lines = Object.keys(PROFILES).flatMap((profile) => CAPACITANCES_PF.map((pf) => [profile, pf]));
  const cases = lines.map((line, index) => [
    PANELS[(index + 3 * turn) % PANELS.length],
    ...line,
    (index + turn) % 2 === 0,
  ]);

  test.each(cases.map(([wiring, ...rest]) => [wiring.chip, ...rest, wiring]))(
    "a %s on the %s board, with %d pF and slow: %s, shows text and reports each key",
    async (_chip, profile, pf, slow, wiring) => {
      const rig = await start({ ...target, profile }, wiring, pf, { slow });
      expect(rig.run('p.print("8E-1")').wait(1).view()).toMatchObject({ text: "8E-1", on: true, brightness: 3 });
      for (const name of rig.panel.keyNames) expect(tap(rig, name)).toEqual(tapped(name));
      for (const level of [0, 7]) expect(rig.run(`p.brightness(${level})`).wait(1).view().brightness).toBe(level);
      expect([rig.run("p.power(false)").wait(1).text(), rig.run("p.power(true)").wait(1).text()]).toEqual([
        "____",
        "8E-1",
      ]);
    },
  );

  test("a module with 10 nF and no pull-up works", async () => {
    const rig = await load(target, CLOCK, 10_000);
    rig.panel.pullUpOhms = Infinity;
    rig.connect();
    expect([rig.listen().run("p.time(12, 34)").wait(2).text(), tap(rig, "c")]).toEqual(["12:34", tapped("c")]);
  });

  test.each(WITH_KEYS)("after any calls, a $chip shows the picture", async (wiring) => {
    const rig = await start(target, wiring, 1000, { pollMs: 1e6 });
    const model = new PictureModel(rig.panel.layout);
    const literal = (arg) =>
      typeof arg === "string" ? stringLiteral(arg) : Object(arg) === arg ? JSON.stringify(arg) : String(arg);
    for (const [name, ...args] of fc.sample(displayCalls(4, Object.keys(wiring.icons ?? {})), {
      seed: SEED,
      numRuns: 40,
    })) {
      model[name](...args);
      const { digits, icons } = model.view();
      expect(
        rig
          .run(`p.${name}(${args.map(literal)})`)
          .wait(1)
          .view(),
      ).toMatchObject({ digits, icons });
    }
  });

  test.each(WITH_KEYS)("a $chip has effects and gestures, and recovers from each fault", async (wiring) => {
    const rig = await start(target, wiring);
    expect(rig.run('p.scroll("12", {stepMs: 200}).blink([0])').wait(300).text()).toBe("__12");
    rig.run('p.blink([]).print("1234")').panel.press("b");
    expect(
      rig
        .wait(settleMs(rig) + 700)
        .takeEvents()
        .slice(0, 3),
    ).toEqual(["press b", "hold b", "repeat b"]);
    rig.panel.release("b");
    rig.wait(settleMs(rig)).takeEvents();
    for (const fault of ["brownOut", "scramble"]) {
      rig.panel[fault]();
      expect(rig.wait(ONE_REFRESH_MS).view(), fault).toMatchObject({ text: "1234", on: true, brightness: 3 });
    }
    rig.board.resumeFromSave();
    rig.takeEvents();
    expect(tap(rig.wait(ONE_REFRESH_MS).run("p.clear()").wait(300), "a").slice(-3)).toEqual(tapped("a"));
  });

  test.each(WITH_KEYS)(
    "a $chip with 10 nF that is plugged in late is lost and found, and its stuck key is silent",
    async (wiring) => {
      const rig = await load({ ...target, profile: "fastest" }, wiring, 10_000);
      rig.panel.unplug();
      rig.connect();
      expect(rig.listen().run('p.print("12")').wait(200).takeEvents()).toEqual(["lost"]);
      rig.panel.press("a");
      rig.panel.plugIn();
      rig.wait(ONE_REFRESH_MS + 400);
      // Until the next refresh measures the lines again, the frames are too quick for them.
      rig.board.wires.breaches.length = 0;
      expect([rig.text(), rig.takeEvents(), rig.board.evaluate("p.pressed()")]).toEqual(["12__", ["found"], ["a"]]);
      rig.panel.release("a");
      expect([rig.wait(ONE_REFRESH_MS).takeEvents(), tap(rig, "a")]).toEqual([[], tapped("a")]);
    },
  );

  test.each(WITH_KEYS)("a key that is down on a $chip at connect is listed, and silent", async (wiring) => {
    const rig = await load(target, wiring);
    rig.chip.scanMs = 80;
    rig.panel.press("b");
    rig.connect();
    expect([rig.board.evaluate("p.pressed()"), rig.listen().wait(1000).takeEvents()]).toEqual([["b"], []]);
  });

  test.each(WITH_KEYS)(
    "a $chip sleeps in the dark, a key wakes it, and a second connect takes over",
    async (wiring) => {
      const rig = (await start(target, wiring)).run(
        'p.print("12").sleep(50).print("34"); p.on("click", function () { p.wake(); })',
      );
      expect([rig.wait(200).text(), tap(rig, "a"), rig.wait(50).text()]).toEqual(["____", tapped("a"), "34__"]);
      rig.run("var first = p").connect();
      rig.listen().run('p.print("56"); first.print("78").wake()');
      expect([rig.wait(ONE_REFRESH_MS).text(), tap(rig, "b")]).toEqual(["56__", tapped("b")]);
    },
  );

  if (target.build !== "fitted")
    test.each([
      [{ stb: 25 }, "bad option stb 25"],
      [{ keys: { ...KEYS, both: ["a", "b"] } }, 'bad keys.both ["a","b"]: this chip has no chords'],
      [{ keys: { x: [3, 1] } }, "bad keys.x [3,1]: not on the chip"],
      [{ keys: { x: [1, 1], y: [1, 1] } }, "bad keys.y [1,1]: used twice"],
      [{ chip: "TM1640" }, "bad keys.a [1,1]: not on the chip"],
      [{ chip: "TM1651" }, "bad icons.colon [2,8]: not on the chip"],
      [{ digits: 7 }, "bad digits 7"],
      [{ chip: "CS1668" }, "Three-wire chips are in TM16xx.min.js"],
    ])("%j is refused before any pin moves", async (options, message) => {
      const rig = await load(target, CLOCK);
      expect(() => rig.connect(options)).toThrow(message);
      expect(Object.values(rig.pins).map((pin) => rig.board.wires.line(pin).driven)).toEqual([null, null]);
    });
});
