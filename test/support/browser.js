import { chromium } from "playwright-core";
import { chromiumPath, missing } from "./tools.js";

/** These keep the browser off the network. */
const FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

export function launchChromium() {
  if (missing.chromium) throw new Error(missing.chromium);
  return chromium.launch({ executablePath: chromiumPath, args: FLAGS });
}
