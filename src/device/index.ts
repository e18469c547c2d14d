// The entry of one panel. `connect(options)` runs the driver's files anew each time, so each panel has its own copy of
// the variables at the top of every file.
import { openKeys } from "./bus/three-wire/index.js";
import { plan } from "./config.js";
import { blink } from "./display/blink.js";
import { backlight, brightness, power, refresh } from "./display/control.js";
import { clear, icon, raw } from "./display/digits.js";
import { batch } from "./display/frame-buffer.js";
import { number } from "./display/number.js";
import { print } from "./display/print.js";
import { scroll } from "./display/scroll.js";
import { glyph } from "./display/text.js";
import { time } from "./display/time.js";
import { firstScan, pressed, timeScans } from "./keys/scan.js";
import { close, sleep, startTimers, wake } from "./life.js";
import { panel } from "./timers.js";

refresh();
if (plan.replySize) {
  openKeys();
  timeScans();
  firstScan();
}
startTimers();

// A fitted module keeps only the methods that its app can call.
// prettier-ignore
export default Object.assign(panel, /** @methods */ {
  print, number, time, icon, raw, clear, batch, scroll, blink, glyph,
  brightness, power, backlight, refresh, sleep, wake, close, pressed,
});
