// The module's entry. Every option is checked before any pin moves.
import type { Options, Panel } from "./api.js";
import { bindBus } from "./bus.js";
import { check, openOptions } from "./check.js";
import { resend } from "./control.js";
import {
  BLINK,
  BRIGHTNESS,
  CLOSE,
  defaultPins,
  FITTED,
  GESTURES,
  HAS_PINS,
  KEYS,
  PRESETS,
  SCROLL,
  SLOW,
  TIMES,
} from "./features.js";
import { createFont } from "./font.js";
import { methods } from "./methods.js";
import { blankRamFrames } from "./picture.js";
import { CONTROL, PWM_REGISTERS } from "./protocol.js";
import { scan } from "./scan.js";
import type { State } from "./state.js";
import { POLL_TIMER, REFRESH_TIMER, setTimer } from "./timers.js";
import { RAM_WAVE_OFFSET, ZERO_BIT } from "./waves.js";
import { wire } from "./wiring.js";

const DEFAULT_BRIGHTNESS = 3;
const HOLD_MS = 600;
const REPEAT_MS = 150;
const DOUBLE_MS = 300;
/** The chip holds each sample for 10 ms, so scans this far apart never both see one blip. */
const DEBOUNCE_MS = 10;

export function connect(options?: Options): Panel {
  const panel: State = Object.create(methods);
  const take = openOptions(PRESETS ? Object.assign(PRESETS, options) : options);
  const takesTimes = TIMES || KEYS;
  if (!FITTED) wire(panel, take);
  const refreshMs = takesTimes ? take("refreshMs", panel._refreshMs, 0) : panel._refreshMs;
  const pollMs = takesTimes ? take("pollMs", panel._pollMs, 1) : 0;
  const level = BRIGHTNESS ? take("brightness", DEFAULT_BRIGHTNESS) : DEFAULT_BRIGHTNESS;

  panel._pins = [];
  const defaults = defaultPins();
  for (const name in defaults) {
    const given = HAS_PINS ? take(name, defaults[name]) : take(name);
    const pin = Pin(given)!;
    check(pin >= 0 && !panel._pins.includes(pin), name, given);
    panel._pins.push(pin, pin);
  }
  bindBus(panel, SLOW && take("slow"));
  if (takesTimes) {
    panel._debounceMs = take("debounceMs", DEBOUNCE_MS, 0);
    panel._holdMs = take("holdMs", HOLD_MS, 1);
    panel._repeatMs = take("repeatMs", REPEAT_MS, 1);
    panel._doubleMs = take("doubleMs", DOUBLE_MS, 0);
  }
  take();

  panel._font = createFont();
  panel._picture = new Uint16Array(panel._slotCount).fill(ZERO_BIT);
  panel._ramWave = new Uint16Array(blankRamFrames(panel).buffer, RAM_WAVE_OFFSET);
  if (panel._backlightChannels) panel._backlightLevels = new Uint8Array(PWM_REGISTERS);
  if (CLOSE || SCROLL || BLINK || KEYS) panel._timers = {};
  if (GESTURES) panel._canClick = [];
  panel._control = panel._onBit | panel._biasBit | (BRIGHTNESS ? 0 : CONTROL | level);
  // `brightness` checks the level, completes the control command and sends everything.
  if (BRIGHTNESS) panel.brightness(level);
  else resend(panel);
  if (KEYS && panel._hasManyKeys) {
    // So long a scan must count towards the debounce time, or a press would be reported late.
    const startS = getTime();
    scan(panel, panel._firstKeyWave);
    panel._debounceMs -= (getTime() - startS) * 1000;
  }
  // Started first, so that a refresh that falls due with a scan does not delay it.
  if (KEYS) setTimer(panel, POLL_TIMER, panel._allKeys && scan, pollMs);
  if (CLOSE) setTimer(panel, REFRESH_TIMER, refreshMs && resend, refreshMs);
  else if (refreshMs) setInterval(resend, refreshMs, panel);
  return panel;
}
