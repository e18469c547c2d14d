// After a change to the table, `npx vitest run test/sim/breach-help.test.js -u` rewrites the manual's list.
import { expect, test } from "vitest";
import { BREACH_HELP } from "../../dist/sim/breach-help.js";
import { readPage } from "../support/manual.js";

test("the manual ends with each kind of breach, grouped by what to do about it", async () => {
  const rows = new Map();
  for (const [name, [meaning, advice]] of Object.entries(BREACH_HELP))
    rows.set(advice, [...(rows.get(advice) ?? []), `\`${name}\`: ${meaning}`]);
  const table = [...rows].map(([advice, kinds]) => `| ${kinds.join("<br>")} | ${advice} |\n`).join("");
  const heading = "| Breach | What to do |\n| --- | --- |\n";
  const [before] = readPage("docs/troubleshooting.md").split(heading);
  await expect(before + heading + table).toMatchFileSnapshot("../../docs/troubleshooting.md");
});
