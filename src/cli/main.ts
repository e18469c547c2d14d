#!/usr/bin/env node
// The tm16xx command. Each subcommand's code is loaded only when it runs.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { Failure } from "../common/failure.js";
import { readPackageFile } from "../files/shipped.js";
import { PROFILES } from "../sim/time.js";
import { warn } from "./output.js";

const { version } = JSON.parse(readPackageFile("package.json")) as { version: string };
const APP = "a JavaScript or TypeScript file";
const PANEL = "a shipped panel's name, or a panel file";
const BOARD = "a shipped board's name, or a board file";
const PORT = "a serial port, tcp://host:port, or sim:PANEL for a simulated board";
const BAUD = "the serial port's speed, if not the board file's";
const ALL = "keep every feature in the fitted module, whatever the app uses";
const DAY_MS = 86_400_000;

function numberIn(min: number, max: number): (text: string) => number {
  return (text) => {
    if (!/^\d+(\.\d+)?$/.test(text) || Number(text) < min || Number(text) > max)
      throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
    return Number(text);
  };
}

const repeatable = (text: string, list: string[] = []): string[] => [...list, text];

const program = new Command("tm16xx")
  .description("Runs, builds, uploads and maps front panels for Espruino.")
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (text) => warn(text.replace(/^error: /, "").trim()) });

program
  .command("run")
  .description("run an app against a simulated panel")
  .argument("<app>", APP)
  .option("--panel <panel>", `${PANEL}; without it, the app's connect describes the panel`)
  .option("--board <board>", BOARD)
  .option("--module <name=file>", "a mock for a module; repeatable", repeatable)
  .option("--all", ALL)
  .option("--espruino", "use the real interpreter")
  .addOption(new Option("--profile <speed>", "how fast the board is").choices(Object.keys(PROFILES)).default("typical"))
  .option("--web", "show the panel in a browser")
  .option("--web-port <number>", "the page's port", numberIn(0, 65535))
  .option("--for <ms>", "run headless for this long", numberIn(0, DAY_MS))
  .option("--press <name@ms[+ms]>", "press a key at a time, for 100 ms or as given; repeatable", repeatable)
  .option(
    "--set <pin=value@ms>",
    "set an input, by its name or label, to 0..1 at a time, or with @0 from the start; repeatable",
    repeatable,
  )
  .option("--demo <presses>", "presses, with commas between, to play when there is no terminal")
  .option("--json", "print the result as JSON")
  .option("--svg <file>", "write a picture of the panel at the end")
  .option("--vcd <file>", "write a trace of the three wires")
  .action(async (app: string, options) => (await import("./run.js")).run({ app, ...options }));

program
  .command("build")
  .description("write the module fitted to one panel")
  .argument("[app]", `${APP}; what it does not use is left out`)
  .requiredOption("--panel <panel>", PANEL)
  .option("--board <board>", `${BOARD}, whose pins are built in`)
  .option("--out <file>", "where to write the module", "TM16xx.min.js")
  .option("--all", ALL)
  .action(async (app: string | undefined, options) => (await import("./build.js")).build({ app, ...options }));

program
  .command("upload")
  .description("put the module and an app on a board, and start it")
  .argument("<app>", APP)
  .option("--panel <panel>", `${PANEL}; without it, the universal module is used`)
  .option("--board <board>", BOARD)
  .requiredOption("--port <port>", PORT)
  .option("--baud <number>", BAUD, numberIn(300, 4_000_000))
  .option("--all", ALL)
  .option("--ram", "store nothing in flash")
  .option("--watch", "then show the board's console")
  .action(async (app: string, options) => (await import("./upload.js")).upload({ app, ...options }));

program
  .command("map")
  .description("work out an unknown panel's wiring, and write its panel file")
  .requiredOption("--chip <chip>", "the name on the chip")
  .requiredOption("--board <board>", BOARD)
  .requiredOption("--port <port>", PORT)
  .option("--baud <number>", BAUD, numberIn(300, 4_000_000))
  .option("--out <file>", "where to write the panel file", "panel.json")
  .action(async (options) => (await import("./map.js")).map(options));

program
  .command("list")
  .description("list chips, boards, panels and serial ports")
  .action(async () => (await import("./list.js")).list());

// A reader that has had enough, such as head, is no error.
process.stdout.on("error", () => process.exit());

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode && 2;
  } else {
    warn((error as Error).message);
    process.exitCode = error instanceof Failure ? error.status : 1;
  }
}
