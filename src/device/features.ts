// Everything that a panel can do. Nothing else imports these features, so each stands or falls with its line here.
import { blink } from "./blink.js";
import { backlight, brightness, power, refresh } from "./control.js";
import { pressed } from "./keys.js";
import { clear, icon, raw } from "./lamps.js";
import { close, sleep, wake } from "./life.js";
import { number } from "./number.js";
import { panel } from "./panel.js";
import { batch } from "./picture.js";
import { print } from "./print.js";
import { scroll } from "./scroll.js";
import { glyph } from "./text.js";
import { time } from "./time.js";

// prettier-ignore
Object.assign(panel, {
  print, number, time, icon, raw, clear, batch, scroll, blink, glyph,
  brightness, power, backlight, refresh, sleep, wake, close, pressed,
});
