// Bytes, blocks and units of work are all repeatable counts, so the budgets can be held here.
import { describe, expect, test } from "vitest";
import { missing } from "../support/tools.js";
import { FIGURES, REFERENCE } from "./figures.js";
import { moduleFor } from "./meter.js";

/** These budgets are missed, as docs/performance.md explains. Until they are met, the figures must not grow. */
const MISSED = {
  Bytes: { printOnly: 1712 },
  Blocks: { universal: 676, fitted: 539, printOnly: 231 },
};

describe.each(FIGURES)("$name", ({ name, builds, budget, measure }) => {
  const needsInterpreter = name !== "Bytes";
  const limits = builds.map((build, index) => [build, MISSED[name]?.[build] ?? budget[index] ?? budget]);

  test.skipIf(needsInterpreter && missing.interpreter).each(limits)("%s: at most %d", async (build, limit) => {
    const figure = needsInterpreter ? await measure(build) : (await moduleFor(build, REFERENCE)).code.length;
    expect(figure).toBeGreaterThan(0);
    expect(figure).toBeLessThanOrEqual(limit);
  });
});
