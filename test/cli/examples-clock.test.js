// No example may have a timer that catches up when SNTP moves the clock forward.
import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { loadSimulation } from "../../dist/sim/load.js";
import { example } from "../support/command.js";
import { readPage } from "../support/manual.js";

const YEARS_56 = 56 * 365.25 * 86400;
/** The keys that set each appliance going. */
const STARTS = { microwave: ["start"], kettle: ["boil"], "air-fryer": ["start"] };

test.each(readdirSync(example("")))("the %s goes on as before when the clock jumps", async (name) => {
  const file = existsSync(example(`${name}/app.ts`)) ? `${name}/app.ts` : `${name}/app.js`;
  const [, panel] = /--panel (\S+)/.exec(readPage(`examples/${file}`));
  const simulation = await loadSimulation({ app: example(file), panel });
  const { board } = simulation;
  simulation.start();
  if (name === "air-fryer") simulation.pins.set("D34", 0.1);
  for (const key of STARTS[name] ?? []) {
    simulation.panels[0].press(key);
    simulation.panels[0].release(key, { afterMs: 100 });
  }
  simulation.wait(2000);

  // On a board that is catching up, a timeout of 1 ms waits its turn behind every other timer.
  board.run("var idleTicks = 0; (function idle() { idleTicks++; setTimeout(idle, 1); })()");
  const idleTicks = () => (board.run("idleTicks = 0"), simulation.wait(2000), board.evaluate("idleTicks"));
  const before = idleTicks();
  board.stepClock(YEARS_56);
  simulation.wait(1000);
  expect(idleTicks()).toBeGreaterThan(before * 0.9);
  expect([simulation.problem(), simulation.panels[0].view().icons.includes("heat")]).toEqual([
    undefined,
    name in STARTS,
  ]);
});
