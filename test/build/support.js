// Puts programs on a bare board of each kind, as written or built, and gives what they print.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { describe } from "vitest";
import { bundleApp } from "../../dist/build/app/app.js";
import { fromByteString } from "../../dist/common/byte-strings.js";
import { APP_FILE } from "../../dist/common/names.js";
import { createBoard } from "../../dist/sim/boards/create.js";
import { Folder } from "../support/command.js";

const CURRENT = process.env.ESPRUINO_EMULATOR || join(homedir(), ".cache", "tm16xx", "emulator_banglejs1.js");
const OLDEST = join(dirname(CURRENT), "emulator_2v16.js");
const INTERPRETERS = { "the real interpreter": CURRENT, "2v16, if emulator_2v16.js is beside it": OLDEST };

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

/** A real interpreter is slow to start, so one serves every test, with a reset between them. */
function runner(runtime, file) {
  let board, stored;
  return async ({ code, modules = [], describe = ({ message }) => message }) => {
    if (runtime === "node" || !board) {
      process.env.ESPRUINO_EMULATOR = file ?? CURRENT;
      board = await createBoard(runtime, "fastest").finally(() => (process.env.ESPRUINO_EMULATOR = CURRENT));
    } else {
      board.removeAllListeners();
      board.type(`\x10${JSON.stringify(stored)}.forEach((name)=>require("Storage").erase(name));reset()\n`);
      board.wait(20);
    }
    for (const module of [...modules, { name: APP_FILE, code }]) board.store(module.name, module.code);
    stored = modules.map(({ name }) => name);
    const lines = [];
    board.on("line", (line) => lines.push(fromByteString(line)));
    board.on("uncaught", (uncaught) => lines.push(`Uncaught ${describe(uncaught)}`));
    board.start(APP_FILE);
    board.wait(50);
    return lines.join("|");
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
