// What some tests need beyond Node. Each is the reason why it is missing, or undefined if it is here.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { emulatorProblem } from "../../dist/sim/boards/espruino/firmware.js";

export function onPath(...names) {
  return process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

export const chromiumPath = onPath("chromium", "chromium-browser", "google-chrome");

const current = process.env.ESPRUINO_EMULATOR || join(homedir(), ".cache", "tm16xx", "emulator_banglejs1.js");
/** The real interpreter's files, under their names in `missing`. */
export const interpreters = { interpreter: current, "2v16": join(dirname(current), "emulator_2v16.js") };

export const missing = {
  interpreter: emulatorProblem(),
  "2v16": existsSync(interpreters["2v16"])
    ? undefined
    : `They need firmware 2v16 as ${interpreters["2v16"]}. docs/contributing.md has the command that gets it.`,
  chromium: chromiumPath ? undefined : "Chromium is not on the PATH.",
  sigrok: onPath("sigrok-cli") ? undefined : "sigrok-cli is not on the PATH.",
  install: process.env.TM16XX_INSTALL_TESTS ? undefined : "They need the npm registry: set TM16XX_INSTALL_TESTS=1.",
  socat: onPath("socat") ? undefined : "socat is not on the PATH.",
};
