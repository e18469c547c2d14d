// What some tests need beyond Node. Each is the reason why it is missing, or undefined if it is here.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { emulatorProblem } from "../../dist/sim/boards/espruino/firmware.js";

export function onPath(...names) {
  return process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

export const chromiumPath = onPath("chromium", "chromium-browser", "google-chrome");

export const missing = {
  interpreter: emulatorProblem(),
  chromium: chromiumPath ? undefined : "Chromium is not on the PATH.",
  sigrok: onPath("sigrok-cli") ? undefined : "sigrok-cli is not on the PATH.",
  install: process.env.TM16XX_INSTALL_TESTS ? undefined : "They need the npm registry: set TM16XX_INSTALL_TESTS=1.",
  socat: onPath("socat") ? undefined : "socat is not on the PATH.",
};
