// Puts programs on a bare board of each kind, as written or built, and gives what they print.
import { describe, expect } from "vitest";
import { bundleApp } from "../../dist/build/app/app.js";
import { fromByteString } from "../../dist/common/byte-strings.js";
import { APP_FILE, BOOT_FILE } from "../../dist/common/names.js";
import { BUILT_IN } from "../../dist/sim/boards/board.js";
import { createBoard } from "../../dist/sim/boards/create.js";
import { Folder } from "../support/command.js";
import { interpreters, missing } from "../support/tools.js";

const CURRENT = interpreters.interpreter;
const START = "<start>";

/** `files` is an app's text, or its files with the main one first. Messages name them without the folder. */
export async function build(files, options = {}) {
  const folder = new Folder(typeof files === "string" ? { "app.js": files } : files);
  const short = (text) => text.replaceAll(folder.at("/"), "");
  const mocks = Object.fromEntries(Object.entries(options.mocks ?? {}).map(([name, file]) => [name, folder.at(file)]));
  const main = folder.at(typeof files === "string" ? "app.js" : Object.keys(files)[0]);
  const app = await bundleApp(main, { ...options, mocks }).catch((error) => {
    throw Object.assign(error, { message: short(error.message) });
  });
  return {
    ...app,
    warnings: app.warnings.map(short),
    requires: JSON.parse(short(JSON.stringify(app.requires))),
    describe: (uncaught) => short(app.describe(uncaught)),
  };
}

/**
 * Node runs what Espruino cannot, so on its own it would pass an app that was not lowered at all. The snapshot is
 * text that the real interpreters have run rightly, and it holds the build to that text where they are missing.
 */
export function expectProvenText({ code, modules }) {
  expect([code, ...modules.map((each) => `// Module ${each.name}\n${each.code}`)].join("\n")).toMatchSnapshot();
}

/** A real interpreter is slow to start, so one serves every test, with a power cycle between them. */
function runner(runtime, file) {
  let board;
  let stored = [];
  return async ({ code, modules = [], describe = ({ message }) => message }) => {
    if (!board) {
      process.env.ESPRUINO_EMULATOR = file ?? CURRENT;
      board = await createBoard(runtime, "fastest").finally(() => (process.env.ESPRUINO_EMULATOR = CURRENT));
    }
    board.removeAllListeners();
    for (const { name } of stored) board.run(`${BUILT_IN}require("Storage").erase(${JSON.stringify(name)})`);
    stored = [...modules, { name: ".boot0", code: `echo(0);print("${START}")` }, { name: BOOT_FILE, code }];
    for (const { name, code } of stored) board.store(name, code);
    const lines = [];
    const inApp = (place) => (place.file === BOOT_FILE ? { ...place, file: APP_FILE } : place);
    board.on("line", (line) => lines.push(fromByteString(line)));
    board.on("uncaught", ({ message, places }) =>
      lines.push(`Uncaught ${describe({ message, places: places.map(inApp) })}`),
    );
    board.reboot();
    board.wait(50);
    return lines.slice(lines.indexOf(START) + 1).join("|");
  };
}

const runners = Object.entries(interpreters).map(([name, file]) => [name, runner("espruino", file)]);

/** `define` gets a function that runs `{ code, modules }`. */
export function onEachInterpreter(define) {
  for (const [name, run] of runners) describe.skipIf(missing[name])(`on the real ${name}`, () => define(run));
}

export function onEveryBoard(define) {
  describe("on Node", () => define(runner("node")));
  onEachInterpreter(define);
}
