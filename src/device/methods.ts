// The prototype that all panels share. A fitted build strikes out the methods that its app does not name.
import { close } from "./close.js";
import { backlight, brightness, power, refresh } from "./control.js";
import { clear, glyph, icon, print, raw } from "./display.js";
import { blink, scroll } from "./effects.js";
import { pressed } from "./keys.js";
import { number, time } from "./number.js";

export const methods = {
  print, number, time, icon, raw, clear, scroll, blink, glyph, brightness, power, backlight, refresh, close, pressed,
};
