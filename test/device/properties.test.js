import fc from "fast-check";
import { expect, test } from "vitest";
import { stringLiteral } from "../../dist/common/byte-strings.js";
import { findDatasheet } from "../../dist/sim/chips/datasheets.js";
import { layOut } from "../../dist/sim/layout.js";
import { displayCalls, glasses, numberCalls, SEED, texts, wirings } from "../support/arbitraries.js";
import { LCD, PLAIN, WIDEST } from "../support/panels.js";
import { PictureModel, roundedNumerals } from "../support/picture-model.js";
import { onEachRuntime, onEachTarget, Rig } from "../support/rig.js";

/** The real interpreter is some five times slower, and gets the first fifth of the cases. */
function check(runtime, count, ...parts) {
  const numRuns = runtime === "node" ? count : Math.ceil(count / 5);
  return fc.assert(fc.asyncProperty(...parts), { seed: SEED, numRuns, endOnFailure: true });
}

function sourceOf([name, ...args]) {
  const literal = (arg) =>
    typeof arg === "string" ? stringLiteral(arg) : arg?.constructor === Object ? JSON.stringify(arg) : String(arg);
  return `p.${name}(${args.map(literal)})`;
}

function perform(rig, model, call) {
  const [name, ...args] = call;
  rig.run(sourceOf(call));
  model[name](...args);
}

/** Connects anew to some of the widest panel's lamps. One rig so serves for any glass, and the rest stays dark. */
function reglaze(rig, wiring) {
  rig.connect({ ...wiring, commonAnode: false, refreshMs: 0 });
  return new PictureModel(layOut(wiring, findDatasheet(wiring.chip)));
}

/** As a person would: numerals with one point at most, after any sign and padding. */
function expectRightReading(text, value, call) {
  if (/^[- ]*$/.test(text)) return false;
  expect(text, call).toMatch(/^ *-?[0 ]*\d+(\.\d+)?$/);
  const [, sign, whole, fraction = ""] = /(-?)(\d+)(?:\.(\d+))?/.exec(text.replaceAll(" ", ""));
  const numerals = BigInt(roundedNumerals(value, fraction.length));
  expect([sign, BigInt(whole + fraction)], `${call} shows ${text}`).toEqual([
    value < 0 && numerals ? "-" : "",
    numerals,
  ]);
  return true;
}

onEachRuntime((runtime) => {
  async function showEach(build, wiring, list) {
    const rig = await Rig.start({ runtime, build }, wiring, { pollMs: 1e6 });
    const model = new PictureModel(rig.panel.layout);
    const icon = [...model.layout.icons.keys()][1];
    return list.map((text, index) => {
      if (icon) perform(rig, model, ["icon", icon, index % 2 === 0]);
      perform(rig, model, ["print", text]);
      expect(rig.view()).toMatchObject(model.view());
      return [rig.ram(), rig.chip.mode, rig.chip.control];
    });
  }

  test("any valid wiring shows any text", () =>
    check(runtime, 40, wirings, fc.array(texts, { minLength: 5 }), async (wiring, list) => {
      await showEach("universal", wiring, list);
    }));

  test("a fitted module puts the same bytes on the chip as the universal one", () =>
    check(runtime, 8, wirings, fc.array(texts, { minLength: 5 }), async (wiring, list) => {
      expect(await showEach("fitted", wiring, list)).toEqual(await showEach("universal", wiring, list));
    }));

  test("on any glass, a number reads back as its rounded value or as dashes", async () => {
    const rig = await Rig.load({ runtime }, WIDEST);
    const withCalls = glasses.chain((wiring) =>
      fc.tuple(fc.constant(wiring), fc.array(numberCalls(wiring.digits.length), { minLength: 15, maxLength: 15 })),
    );
    const outcomes = [];
    await check(runtime, 40, withCalls, async ([wiring, calls]) => {
      const model = reglaze(rig, wiring);
      for (const call of calls) {
        perform(rig, model, ["clear"]);
        perform(rig, model, call);
        const { text, digits } = rig.view();
        outcomes.push(expectRightReading(text.trimEnd(), call[1], sourceOf(call)));
        // Dashes are for what cannot be shown, and the model says what can.
        expect(digits.slice(0, wiring.digits.length), sourceOf(call)).toEqual(model.view().digits);
      }
    });
    const share = outcomes.filter(Boolean).length / outcomes.length;
    expect(Math.min(share, 1 - share), "both numbers and dashes were seen").toBeGreaterThan(0.2);
  });

  test("on any glass, any calls give the model's picture", async () => {
    const rig = await Rig.load({ runtime }, { ...WIDEST, digits: 15, icons: { colon: [1, 16] } });
    const withCalls = fc.tuple(glasses, fc.boolean()).chain(([wiring, hasColon]) => {
      const icons = hasColon ? { colon: [1, 16] } : {};
      const calls = fc.array(displayCalls(wiring.digits.length, Object.keys(icons)), { minLength: 20, maxLength: 20 });
      return fc.tuple(fc.constant({ ...wiring, icons }), calls);
    });
    await check(runtime, 30, withCalls, async ([wiring, calls]) => {
      const model = reglaze(rig, wiring);
      for (const call of calls) {
        perform(rig, model, call);
        const view = rig.view();
        const digits = view.digits.slice(0, wiring.digits.length);
        expect({ ...view, digits }, sourceOf(call)).toMatchObject(model.view());
      }
    });
  });
});

onEachTarget((target) => {
  test("number agrees with exact decimal arithmetic", async () => {
    const rig = await Rig.start(target, { ...WIDEST, digits: 12 }, { refreshMs: 0 });
    const model = new PictureModel(rig.panel.layout);
    await check(target.runtime, 300, numberCalls(12), async (call) => {
      perform(rig, model, call);
      expect(rig.view().digits).toEqual(model.view().digits);
    });
  });

  test.each([
    ["LED", { ...PLAIN, chip: "FD668" }],
    ["LCD", LCD],
  ])("after any calls, batches and faults, the %s chip shows the picture", async (_title, wiring) => {
    const rig = await Rig.start(target, wiring, { refreshMs: 200, pollMs: 100 });
    const model = new PictureModel(rig.panel.layout);
    const call = displayCalls(4, Object.keys(wiring.icons));
    const batch = fc.array(call, { maxLength: 4 }).map((calls) => () => {
      rig.run(`p.batch(function () { ${calls.map(sourceOf).join(";")} })`);
      for (const [name, ...args] of calls) model[name](...args);
    });
    const step = fc.oneof(
      { weight: 4, arbitrary: call.map((each) => () => perform(rig, model, each)) },
      batch,
      fc.constantFrom("brownOut", "scramble", "unplug", "plugIn").map((fault) => () => rig.panel[fault]()),
      fc.nat(300).map((ms) => () => rig.wait(ms)),
    );
    await check(target.runtime, 15, fc.array(step, { minLength: 4, maxLength: 16 }), async (steps) => {
      for (const take of steps) take();
      rig.panel.plugIn();
      expect(rig.wait(250).view()).toMatchObject(model.view());
    });
  });

  test("presses and releases pair up, whatever the contacts, the cable and the app do", async () => {
    const names = Object.keys(PLAIN.keys);
    const rig = (await Rig.start(target, { ...PLAIN, keys: { ...PLAIN.keys, ab: ["a", "b"] } })).listen([
      "press",
      "release",
    ]);
    const action = fc.constantFrom(
      "press",
      "press",
      "press",
      "release",
      "release",
      "unplug",
      "plugIn",
      "plugIn",
      "block",
    );
    await check(
      target.runtime,
      20,
      fc.array(fc.tuple(action, fc.constantFrom(...names), fc.nat(90), fc.nat(20)), { minLength: 10, maxLength: 20 }),
      async (list) => {
        for (const [what, name, ms, bounceMs] of list) {
          if (what === "block") rig.block(ms);
          else rig.panel[what](name, { bounceMs });
          rig.wait(ms);
        }
        rig.wait(20).panel.plugIn();
        for (const name of names) rig.panel.release(name);
        const events = rig.wait(200).takeEvents();
        for (const name of [...names, "ab"])
          expect(events.filter((event) => event.endsWith(` ${name}`)).join()).toMatch(/^(press \w+,release \w+,?)*$/);
      },
    );
  });
});
