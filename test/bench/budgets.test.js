// Bytes, blocks and units of work are all repeatable counts, so the budgets can be held here.
import { describe, expect, test } from "vitest";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { BUILDS, COMMON_ANODE, Meter, REFERENCE, SCRAMBLED } from "./meter.js";
import { keyMatrix } from "../support/panels.js";
import { missing } from "../support/tools.js";

describe.each([
  ["universal", 8192, 550],
  ["fitted", 4608, 420],
  ["printOnly", 1536, 200],
])("the %s build", (build, bytes, blocks) => {
  test(`is at most ${bytes} B`, async () => {
    expect((await BUILDS[build](REFERENCE)).code.length).toBeLessThanOrEqual(bytes);
  });

  test.skipIf(missing.interpreter)(
    `takes at most ${blocks} blocks, and 55,000 units a print on plain wiring and 1.3 times that on any`,
    async () => {
      const meter = await Meter.connect(build, REFERENCE);
      expect(meter.blocks()).toBeLessThanOrEqual(blocks);
      const plain = meter.printCost();
      expect(plain).toBeLessThanOrEqual(55_000);
      for (const wiring of [SCRAMBLED, COMMON_ANODE])
        expect((await Meter.connect(build, wiring)).printCost()).toBeLessThanOrEqual(1.3 * plain);
    },
  );
});

test("the fitted build is within its bytes with a board's pins built in too", async () => {
  expect(
    (await buildFitted(REFERENCE, undefined, { stb: "D18", clk: "D19", dio: "D21" })).code.length,
  ).toBeLessThanOrEqual(4608);
});

test.skipIf(missing.interpreter).each(["universal", "fitted"])(
  "the %s build keeps to its share of the CPU",
  async (build) => {
    for (const [keys, idlePercent] of [
      [REFERENCE.keys, 8],
      [keyMatrix(20), 15],
    ]) {
      const meter = await Meter.connect(build, { ...REFERENCE, keys });
      expect(meter.cpuPercent()).toBeLessThanOrEqual(idlePercent);
      expect(meter.heldCpuPercent()).toBeLessThanOrEqual(20);
    }
  },
);
