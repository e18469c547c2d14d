// The prototype that all panels share. A fitted build strikes out the methods that its app does not name.
import { backlight, brightness, close, power, refresh } from "./control.js";
import { clear, glyph, icon, number, print, raw, time } from "./display.js";
import { blink, scroll } from "./effects.js";
import { pressed } from "./keys.js";

export const methods = {
  print,
  number,
  time,
  icon,
  raw,
  clear,
  scroll,
  blink,
  glyph,
  brightness,
  power,
  backlight,
  refresh,
  close,
  pressed,
};
