// What the second release, commit c7d3feb, added for its users: ports, labels, inputs, more chips and more calls.
// To record it again from a built checkout of that commit: node test/release/second-sessions.js path/to/that/checkout
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { COMMANDS, fixture, playPanel } from "./sessions.js";

export const RECORDED = new URL("recorded-second.json", import.meta.url);
const filesIn = (folder) =>
  readdirSync(fixture(`second/${folder}`)).flatMap((file) =>
    file.endsWith(".json") ? `second/${folder}/${file}` : [],
  );

const CALLS = [
  "time(7, 5, { colon: false })",
  "number(3.14159, 2)",
  "number(null)",
  'print("21°", { align: "right" })',
  'batch(function () { panel.print("E").scroll("42", { at: 2, stepMs: 9000 }); })',
  "sleep(250)",
  "wake()",
];

/** Each gives what a user would see. No look is near a timer's tick. */
export const SESSIONS = {
  async kettle(simulate, options) {
    const files = {
      panel: fixture("second/boards/panels/kettle.json"),
      board: fixture("second/examples/kettle/board.json"),
    };
    const app = await simulate(fixture("second/examples/kettle/app.js"), { ...files, ...options });
    const steps = [
      () => app.set("D34", 0.16),
      () => app.press("down").press("down").wait(1500),
      () => app.press("boil"),
      () => app.set("D34", 0.8),
      () => app.set("D27", 1),
      () => app.reboot(),
    ];
    return [...steps.map((step) => [step().wait(700).view, app.pin("D26")]), [...app.console]];
  },

  async microwave(simulate, options) {
    const files = {
      panel: fixture("boards/panels/microwave.json"),
      board: fixture("second/examples/microwave/board.json"),
    };
    const app = await simulate(fixture("second/examples/microwave/app.js"), { ...files, ...options });
    const steps = [
      () => app.press("minute"),
      () => app.press("start").wait(50),
      () => app.set("D32", 1).wait(50),
      () => app.press("childLock", 800),
    ];
    return [...steps.map((step) => [step().wait(50).view, app.pin("D33")]), [...app.console]];
  },

  async calls(simulate, options) {
    const app = await simulate(fixture("own/every-call.js"), options);
    return CALLS.map((call) => (app.evaluate(`void panel.${call}`), app.wait(0).view));
  },

  async files(simulate, options) {
    const [panels, boards] = [filesIn("boards/panels"), filesIn("boards")];
    const results = [];
    for (const [index, board] of boards.entries())
      results.push(await playPanel(simulate, panels[index % panels.length], { board: fixture(board), ...options }));
    return results;
  },
};

export function flagsOf(main) {
  const help = (name) => execFileSync(process.execPath, [main, name, "--help"], { encoding: "utf8" });
  return COMMANDS.flatMap((name) =>
    help(name)
      .match(/(?<=^ {2})--[\w-]+(?: <)?/gm)
      .map((flag) => `${name} ${flag}`),
  );
}

export const recorded = () => JSON.parse(readFileSync(RECORDED, "utf8"));

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { simulate } = await import(pathToFileURL(resolve(process.argv[2], "dist/index.js")));
  const lines = [`"flags": ${JSON.stringify(flagsOf(resolve(process.argv[2], "dist/cli/main.js")))}`];
  for (const [name, play] of Object.entries(SESSIONS)) lines.push(`"${name}": ${JSON.stringify(await play(simulate))}`);
  writeFileSync(RECORDED, `{\n${lines.join(",\n")}\n}\n`);
}
