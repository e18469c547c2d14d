// Bytes, blocks and units of work are all repeatable counts, so their limits can be held here.
import { describe, expect, test } from "vitest";
import { missing } from "../support/tools.js";
import { FIGURES } from "./figures.js";

describe.each(FIGURES)("$name", ({ name, builds, limit, measure }) => {
  const limits = builds.map((build, index) => [build, limit[index] ?? limit]);

  test.skipIf(!/bytes/i.test(name) && missing.interpreter).each(limits)("%s: at most %d", async (build, most) => {
    const figure = await measure(build);
    expect(figure).toBeGreaterThan(0);
    expect(figure).toBeLessThanOrEqual(most);
  });
});
