// Writes recorded.json from a built checkout of release 0.1.0 (commit a5efc7a), and never from today's code:
//   node test/release/record.js path/to/that/checkout
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { BOARD_FILES, COMMANDS, fixture, PANEL_FILES, playPanel, playProgram, PROGRAMS, RUNS } from "./sessions.js";

const inRelease = (path) => resolve(process.argv[2], path);
const load = (path) => import(pathToFileURL(inRelease(path)));
const tm16xx = (...args) =>
  execFileSync(process.execPath, [inRelease("dist/cli/main.js"), ...args], { cwd: fixture(""), encoding: "utf8" });

async function byName(names, record) {
  const results = {};
  for (const name of names) results[name] = await record(name);
  return results;
}

const { simulate } = await load("dist/index.js");
const { readPanelFile } = await load("dist/cli/files/panel-file.js");
const { readBoardFile } = await load("dist/cli/files/board-file.js");
const { bin, exports } = JSON.parse(readFileSync(inRelease("package.json"), "utf8"));

const recorded = {
  programs: await byName(Object.keys(PROGRAMS), (name) => playProgram(simulate, name)),
  options: await byName(PANEL_FILES, (name) => readPanelFile(fixture(name)).panel),
  panels: await byName(PANEL_FILES, (name) => playPanel(simulate, name)),
  boards: await byName(BOARD_FILES, (name) => ({ ...readBoardFile(fixture(name)), path: undefined })),
  runs: await byName(Object.keys(RUNS), (name) => JSON.parse(tm16xx("run", ...RUNS[name].split(" "), "--json"))),
  flags: await byName(COMMANDS, (name) => tm16xx(name, "--help").match(/(?<=^ {2})--[\w-]+(?: <)?/gm)),
  entries: { bin, exports },
};

const section = ([title, items]) =>
  `  "${title}": {\n${Object.entries(items)
    .map(([name, item]) => `    "${name}": ${JSON.stringify(item)}`)
    .join(",\n")}\n  }`;
writeFileSync(
  new URL("recorded.json", import.meta.url),
  `{\n${Object.entries(recorded).map(section).join(",\n")}\n}\n`,
);
