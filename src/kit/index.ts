// The entry of one kit. `attach(panel, options)` runs the kit's files anew each time, as `connect` does the driver's.
import type { Kit } from "./api.js";
import { beep, play } from "./beep.js";
import { checkFunction, checkNumber, checkOptions, fail, given } from "./check.js";
import { countdown } from "./countdown.js";
import { redraw, say } from "./display.js";
import { edit } from "./edit.js";
import { uses } from "./fitting.js";
import { key, listen } from "./keys.js";
import { lock } from "./lock.js";
import { standby } from "./standby.js";

if (!panel || !panel.batch) fail("panel", panel);
checkOptions(given, "draw keys" + (uses.buzzer ? " buzzer" : "") + (uses.tone ? " tone" : ""));
if (given.draw !== undefined) checkFunction("draw", given.draw);
if (uses.buzzer && given.buzzer !== undefined && !(Pin(given.buzzer)! >= 0)) fail("buzzer", given.buzzer);
if (uses.tone && given.tone !== undefined) checkNumber("tone", given.tone, 1);
// This drives the buzzer's pin low.
if (uses.buzzer) play([], 0);
if (uses.keys) listen();

// A fitted kit keeps only the methods that its app can call.
// prettier-ignore
export default /** @methods */ {
  redraw, key, say, edit, countdown, lock, standby,
  // Espruino has no rest parameters.
  // eslint-disable-next-line prefer-rest-params
  beep: function () { beep(arguments); },
} satisfies Kit;
