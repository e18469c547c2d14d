// Puts programs on a bare board of each kind, as written or built, and gives what they print.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { describe } from "vitest";
import { bundleApp } from "../../dist/build/app/app.js";
import { fromByteString } from "../../dist/common/byte-strings.js";
import { APP_FILE, BOOT_FILE } from "../../dist/common/names.js";
import { BUILT_IN } from "../../dist/sim/boards/board.js";
import { createBoard } from "../../dist/sim/boards/create.js";
import { Folder } from "../support/command.js";

const CURRENT = process.env.ESPRUINO_EMULATOR || join(homedir(), ".cache", "tm16xx", "emulator_banglejs1.js");
const OLDEST = join(dirname(CURRENT), "emulator_2v16.js");
const INTERPRETERS = { "the real interpreter": CURRENT, "2v16, if emulator_2v16.js is beside it": OLDEST };
const START = "<start>";

/** `files` is an app's text, or its files with the main one first. Messages name them without the folder. */
export async function build(files, options = {}) {
  const folder = new Folder(typeof files === "string" ? { "app.js": files } : files);
  const short = (text) => text.replaceAll(folder.at("/"), "");
  const standIns = Object.fromEntries(
    Object.entries(options.standIns ?? {}).map(([name, file]) => [name, folder.at(file)]),
  );
  const main = folder.at(typeof files === "string" ? "app.js" : Object.keys(files)[0]);
  const app = await bundleApp(main, { ...options, standIns }).catch((error) => {
    throw Object.assign(error, { message: short(error.message) });
  });
  return {
    ...app,
    warnings: app.warnings.map(short),
    requires: JSON.parse(short(JSON.stringify(app.requires))),
    describe: (uncaught) => short(app.describe(uncaught)),
  };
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

const runners = Object.entries(INTERPRETERS).map(([title, file]) => [title, file, runner("espruino", file)]);

/** `define` gets a function that runs `{ code, modules }`. */
export function onEachInterpreter(define) {
  for (const [title, file, run] of runners) describe.skipIf(!existsSync(file))(`on ${title}`, () => define(run));
}

export function onEveryBoard(define) {
  describe("on Node", () => define(runner("node")));
  onEachInterpreter(define);
}
