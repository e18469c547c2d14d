import fc from "fast-check";
import { expect, test } from "vitest";
import { stringLiteral } from "../../dist/common/byte-strings.js";
import { SEED, texts, wirings } from "../support/arbitraries.js";
import { LCD, PLAIN } from "../support/panels.js";
import { PictureModel } from "../support/picture-model.js";
import { onEachRuntime, onEachTarget, Rig } from "../support/rig.js";

function check(numRuns, ...parts) {
  return fc.assert(fc.asyncProperty(...parts), { seed: SEED, numRuns, endOnFailure: true });
}

/** `digits` times ten to the `exponent`, as `number` should show it. All in whole numbers. */
function exactly(isNegative, digits, exponent, width, decimals, zeros) {
  for (let places = decimals ?? width; places >= 0; places--) {
    const shift = exponent + places;
    const rounded =
      shift >= 0 ? digits * 10n ** BigInt(shift) : (2n * digits + 10n ** BigInt(-shift)) / (2n * 10n ** BigInt(-shift));
    const sign = isNegative && rounded ? "-" : "";
    const text = sign + String(rounded).padStart(Math.max(places + 1, zeros ? width - sign.length : 0), "0");
    if (text.length > width || (places && decimals === undefined && rounded % 10n === 0n)) continue;
    const padded = text.padStart(width, "_");
    return places ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded;
  }
  return "-".repeat(width);
}

const steps = fc.array(
  fc.oneof(
    fc.tuple(fc.constant("print"), texts),
    fc.tuple(fc.constant("print"), texts, fc.constantFrom({ at: 1 }, { width: 2 }, { at: 2, width: 1 })),
    fc.tuple(fc.constant("raw"), fc.nat(3), fc.nat(255)),
    fc.tuple(fc.constant("icon"), fc.nat(1), fc.boolean()),
    fc.tuple(fc.constant("clear")),
    fc.tuple(fc.constant("power"), fc.boolean()),
    fc.tuple(fc.constant("brightness"), fc.nat(7)),
    fc.tuple(fc.constant("fault"), fc.constantFrom("brownOut", "scramble", "unplug", "plugIn")),
    fc.tuple(fc.constant("wait"), fc.nat(300)),
  ),
  { minLength: 4, maxLength: 16 },
);

function perform(rig, model, [name, ...args]) {
  if (name === "fault") return rig.panel[args[0]]();
  if (name === "wait") return rig.wait(args[0]);
  if (name === "icon") args[0] = [...model.layout.icons.keys()][args[0]];
  rig.run(`p.${name}(${args.map((arg) => (typeof arg === "string" ? stringLiteral(arg) : JSON.stringify(arg)))})`);
  if (name === "brightness") model.brightness = args[0];
  else model[name](...args);
}

onEachRuntime((runtime) => {
  async function showEach(build, wiring, list) {
    const rig = await Rig.start({ runtime, build }, wiring, { pollMs: 1e6 });
    const model = new PictureModel(rig.panel.layout);
    return list.map((text, index) => {
      if (model.layout.icons.size > 1) perform(rig, model, ["icon", 1, index % 2 === 0]);
      perform(rig, model, ["print", text]);
      expect(rig.view()).toMatchObject(model.view());
      return [rig.ram(), rig.chip.mode, rig.chip.control];
    });
  }

  test("any valid wiring shows any text", () =>
    check(40, wirings, fc.array(texts, { minLength: 5 }), async (wiring, list) => {
      await showEach("universal", wiring, list);
    }));

  test("a fitted module puts the same bytes on the chip as the universal one", () =>
    check(15, wirings, fc.array(texts, { minLength: 5 }), async (wiring, list) => {
      expect(await showEach("fitted", wiring, list)).toEqual(await showEach("universal", wiring, list));
    }));
});

onEachTarget((target) => {
  test("number agrees with exact decimal arithmetic", async () => {
    const rig = await Rig.start(target, { chip: "TM1638", digits: 8 });
    // Halves, and their nearest neighbours in 12 digits, are where binary arithmetic goes wrong.
    const digits = fc
      .tuple(fc.bigInt(0n, 999999n), fc.constantFrom("", "5", "499999", "500001", "9995", "333333"))
      .map((parts) => BigInt(parts.join("")));
    const format = fc.record(
      { width: fc.integer({ min: 1, max: 8 }), decimals: fc.nat(8), zeros: fc.boolean() },
      { requiredKeys: ["width"] },
    );
    await check(
      500,
      fc.boolean(),
      digits,
      fc.integer({ min: -14, max: 2 }),
      format,
      async (isNegative, whole, exponent, { width, decimals, zeros }) => {
        rig.run(
          `p.number(${isNegative ? "-" : ""}${whole}e${exponent}, ${JSON.stringify({ at: 8 - width, decimals, zeros })})`,
        );
        expect(rig.text().match(/.\.?/g).slice(-width).join("")).toBe(
          exactly(isNegative, whole, exponent, width, decimals, zeros),
        );
      },
    );
  });

  test.each([
    ["LED", { ...PLAIN, chip: "FD668" }],
    ["LCD", LCD],
  ])("after any calls and faults, the %s chip shows the picture", async (_title, wiring) => {
    const rig = await Rig.start(target, wiring, { refreshMs: 200 });
    const model = new PictureModel(rig.panel.layout);
    await check(25, steps, async (list) => {
      for (const step of list) perform(rig, model, step);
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
