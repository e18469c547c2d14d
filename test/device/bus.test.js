import { parse } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";
import { describe, expect, test } from "vitest";
import { PORTS } from "../../dist/common/ports.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { PLAIN } from "../support/panels.js";
import { fitted, onEachTarget, PINS, Rig, UNIVERSAL } from "../support/rig.js";

const FD668 = { ...PLAIN, chip: "FD668" };
const CHIP_OUTPUT_DELAY_NS = 300;

function narrowestPhaseNs(edges) {
  return Math.min(...edges.slice(1).map((edge, index) => edge.ns - edges[index].ns));
}

/** Prints, reads a key and loses the chip, so that every kind of transfer is on the wire. */
function exercise(rig) {
  rig.listen(["press", "lost"]).run('p.print("12:34").power(false).power(true)');
  for (const name of Object.keys(PLAIN.keys).slice(0, 1)) rig.panel.press(name);
  expect([rig.wait(150).text(), rig.takeEvents()]).toEqual(["12:34", ["press a"]]);
  rig.panel.unplug();
  expect(rig.wait(400).takeEvents()).toEqual(["lost"]);
}

onEachTarget((target) => {
  describe.each([
    [false, 500, 15_000],
    [true, 5000, 50_000],
  ])("with slow: %s", (slow, phaseNs, riseNs) => {
    async function expectTiming(rig) {
      const edges = (rig.board.wires.line(PINS.clk).edges = []);
      rig.board.wires.riseNs = riseNs - CHIP_OUTPUT_DELAY_NS;
      rig.connect({ slow });
      exercise(rig);
      expect(narrowestPhaseNs(edges)).toBeGreaterThanOrEqual(phaseNs);
    }

    // The driver pads its phases by the speed that it measures, so each profile has other waves.
    test.each(["fastest", "typical", "slowest"])(
      `on the %s board a phase lasts ${phaseNs} ns, and DIO may take ${riseNs} ns to rise`,
      async (profile) => {
        await expectTiming(await Rig.load({ ...target, profile }, FD668));
      },
    );

    // The universal module and its copies would not fit into the interpreter's RAM.
    if (target.runtime === "espruino" && target.build === "fitted")
      test("so too with the module pretokenised in RAM, where it runs fastest", async () => {
        const rig = await Rig.load({ ...target, profile: "fastest", module: "exports.unused=1" }, FD668);
        rig.board.store("copy", await fitted(FD668));
        rig.run(
          'E.setFlags({pretokenise: 1}); Modules.addCached("ram", " " + require("Storage").read("copy")); M = require("ram")',
        );
        await expectTiming(rig);
      });
  });

  test.each(PORTS)("DIO is released while the chip sends, on the %s port", async (port) => {
    const rig = await Rig.start({ ...target, port }, FD668, { slow: port.startsWith("esp") });
    exercise(rig);
    expect(rig.board.wires.breaches).toEqual([]);
  });

  test("loading the module moves no pin, and connecting makes no stray edge", async () => {
    const rig = await Rig.load(target, PLAIN);
    expect(Object.values(PINS).map((pin) => rig.board.wires.line(pin).driven)).toEqual([null, null, null]);
    const edges = (rig.board.wires.line(PINS.stb).edges = []);
    rig.connect({ pollMs: 1e6 });
    expect(edges).toHaveLength(rig.frames.length * 2);
  });

  test("a write arrives after another driver left DIO an input", async () => {
    const rig = await Rig.start(target, { chip: "CS1668", digits: 4 });
    expect(rig.run(`pinMode(${PINS.dio}, "input"); p.print("12")`).text()).toBe("12__");
  });

  test("two panels share CLK and DIO", async () => {
    const rig = await Rig.start({ ...target, profile: "fastest" }, PLAIN);
    const second = new VirtualPanel(rig.board, PLAIN, { ...PINS, stb: 28 }, 2);
    rig.connect({ stb: 28 }, "q");
    rig.run('p.print("1111"); q.print("2222")').panel.press("a");
    second.press("f");
    expect([rig.wait(1200).text(), second.view().text]).toEqual(["1111", "2222"]);
    expect(rig.board.evaluate("[p.pressed(), q.pressed()]")).toEqual([["a"], ["f"]]);
  });
});

// Each level of calls takes about 600 bytes of a board's stack, of which an ESP8266 has only 5 to 8 kB.
test.each(["universal", "fitted"])("the %s connect never calls more than 6 deep", async (build) => {
  const code = build === "fitted" ? await fitted(PLAIN) : UNIVERSAL;
  const counted = new MagicString(code);
  const count = ({ body }) => {
    const [before, after] = body.type === "BlockStatement" ? ["", ""] : ["return (", ")"];
    counted
      .appendLeft(body.start, `{deepest=Math.max(deepest,++depth);try{${before}`)
      .appendLeft(body.end, `${after}}finally{depth--}}`);
  };
  // A minified arrow's body may stand in brackets, which would then hold statements.
  const printed = parse(code, { ecmaVersion: 2020, preserveParens: true });
  simple(printed, { Function: count });
  const rig = await Rig.load(
    { runtime: "node", build, module: counted.toString(), before: "var depth = 0, deepest = 0" },
    PLAIN,
  );
  rig.connect({ slow: true });
  expect(rig.board.evaluate("deepest")).toSatisfy((deepest) => deepest > 2 && deepest <= 6);
});
