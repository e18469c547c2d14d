// A fitted module does what the universal one does, however the app passes the panel around.
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/usage/usage.js";
import { stringLiteral } from "../../dist/common/byte-strings.js";
import { displayCalls, SEED } from "../support/arbitraries.js";
import { PLAIN } from "../support/panels.js";
import { onEachRuntime, Rig, UNIVERSAL } from "../support/rig.js";

const PINS = "stb: D25, clk: D26, dio: D27";

/** The first three can be written straight to the chip's RAM, each in another way. */
const PANELS = [
  PLAIN,
  { ...PLAIN, digits: [3, 1, 4, 2], segments: [8, 3, 1, 6, 2, 7, 5, 4] },
  { ...PLAIN, icons: { colon: [2, 9], bell: [7, 10] } },
  { ...PLAIN, commonAnode: true, icons: { colon: [7, 10], bell: [1, 9] } },
];

/** Each makes the call `.name(…)` on the panel `p`, by another way. */
const ROUTES = [
  (call) => `p${call}`,
  (call) => `(function (q) { q${call}; })(p)`,
  (call) => `({ inner: { q: p } }).inner.q${call}`,
  (call) => `[0, p][index]${call}`,
  (call) => `[p].map(function (q) { return q; }).pop()${call}`,
  (call) => `(function () { this${call}; }).call(p)`,
  (call) => `(function () { return arguments[0]; })(p)${call}`,
  (call) => `new (function (q) { this.get = function () { return q; }; })(p).get()${call}`,
  (call) => `Object.assign({}, { q: p }).q${call}`,
  (call) => `try { throw p; } catch (q) { q${call}; }`,
  (call) => `for (var each of [p]) each${call}`,
  (call) => `setTimeout(function (q) { q${call}; }, 1, p)`,
  (call) => `setTimeout(function () { this.p${call}; }, 1)`,
  (call) => `p.batch(function () { global.p${call}; })`,
];

const effects = fc.constantFrom(
  ["scroll", "1.2:3°"],
  ["scroll", "42", { at: 2, loop: true }],
  ["blink", [0, 3, "colon"], 4000],
  ["glyph", "5", 0x49],
  ["print", "1:30"],
  ["print", "\xe2\x88\x925"],
  ["print", 2.5],
  ["print", "8", { at: 9 }],
  ["number", 1, { decimals: 99 }],
  ["time", 100, 0],
);
const steps = fc.array(
  fc.tuple(fc.oneof(displayCalls(4, ["colon", "bell"]), effects), fc.constantFrom(...ROUTES), fc.boolean()),
  {
    minLength: 2,
    maxLength: 5,
  },
);

/** An argument is written out, or hidden from the build in a list. */
function statementOf([[name, ...args], route, isHidden]) {
  const literal = (arg) =>
    typeof arg === "string" ? stringLiteral(arg) : Object(arg) === arg ? JSON.stringify(arg) : String(arg);
  const source = route(`.${name}(${args.map((arg) => (isHidden ? `[${literal(arg)}][0]` : literal(arg)))})`);
  return `try { ${source} } catch (error) { print("event refused " + error.message); }`;
}

async function play(runtime, wiring, module, statements) {
  const rig = await Rig.load({ runtime, module, profile: "fastest" }, wiring);
  const seen = statements.map((statement) => [rig.run(statement).wait(20).view(), rig.ram(), rig.uncaught.splice(0)]);
  rig.panel.press("a");
  rig.wait(80).panel.release("a");
  return [seen, rig.wait(80).takeEvents()];
}

onEachRuntime((runtime) => {
  test("a module that is fitted to a random app behaves as the universal one", async () => {
    const listeners = fc.subarray(["press", "click", "double"], { maxLength: 1 });
    const property = fc.asyncProperty(
      fc.constantFrom(...PANELS),
      fc.boolean(),
      steps,
      listeners,
      async (wiring, slow, list, events) => {
        const rest = [
          ...events.map((event) => `p.on("${event}", function (key) { print("event ${event} " + key); })`),
          ...list.map(statementOf),
        ];
        const connect = (options) =>
          `var index = 1, p = require("TM16xx").connect({${PINS}, slow: ${slow}, ${options}})`;
        const usage = readUsage([connect(""), ...rest].join(";\n"));
        expect(usage.keepsAll).toBeUndefined();
        const { code } = await buildFitted(wiring, usage);
        expect(await play(runtime, wiring, code, [connect(""), ...rest])).toEqual(
          await play(runtime, wiring, UNIVERSAL, [connect(JSON.stringify(wiring).slice(1, -1)), ...rest]),
        );
      },
    );
    const numRuns = Number(process.env.TM16XX_RUNS) || (runtime === "node" ? 25 : 8);
    await fc.assert(property, { seed: SEED + runtime.length, numRuns, endOnFailure: true });
  });
});
