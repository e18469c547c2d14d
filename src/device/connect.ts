// The module's entry. Every option is checked before any pin moves.
import type { Options, Panel } from "./api.js";
import { openBus, waveToBit } from "./bus.js";
import { check, checkMs, readOptions, takeFlag } from "./check.js";
import { MAX_BRIGHTNESS, PWM_REGISTERS, resend, toLevel } from "./control.js";
import { BLINK, BRIGHTNESS, CLOSE, FITTED, GESTURES, KEYS, PRESETS, SCROLL, SLOW, TIMES } from "./features.js";
import { poll } from "./keys.js";
import { methods } from "./methods.js";
import { createPicture } from "./picture.js";
import type { State } from "./state.js";
import { POLL_TIMER, REFRESH_TIMER, startTimer } from "./timers.js";
import { wire } from "./wiring.js";

const DEFAULT_BRIGHTNESS = 3;
const HOLD_MS = 600;
const REPEAT_MS = 150;
const DOUBLE_MS = 300;
const REFRESH_MS = 1000;
/** The chip holds each sample for 10 ms, so scans this far apart never both see one blip. */
const DEBOUNCE_MS = 10;
/** What is left of the 60 ms in which a press is reported, after the chip's latch, the debounce and two scans. */
const POLL_MS = 25;

export function connect(options?: Options): Panel {
  const panel: State = Object.create(methods);
  const pins: NativePin[] = [];
  let slow = false;
  let pollMs = POLL_MS;
  let refreshMs = REFRESH_MS;

  readOptions(Object.assign({}, PRESETS, options) as Record<string, unknown>, (take) => {
    const takeMs = (name: string, fallback: number, min: number): number => checkMs(name, take(name, fallback), min);
    if (!FITTED) Object.assign(panel, wire(take));
    for (const name of ["stb", "clk", "dio"]) {
      const given = take(name);
      const pin = Pin(given);
      check(pin !== undefined && !pins.includes(pin), name, given, "not a pin of its own");
      pins.push(pin);
    }
    panel._level = BRIGHTNESS ? toLevel("brightness", take("brightness", DEFAULT_BRIGHTNESS), MAX_BRIGHTNESS) : DEFAULT_BRIGHTNESS;
    if (SLOW) slow = takeFlag(take, "slow");
    if (TIMES || (KEYS && panel._allKeys)) {
      refreshMs = takeMs("refreshMs", REFRESH_MS, 0);
      pollMs = takeMs("pollMs", POLL_MS, 1);
      panel._debounceMs = takeMs("debounceMs", DEBOUNCE_MS, 0);
      panel._holdMs = takeMs("holdMs", HOLD_MS, 1);
      panel._repeatMs = takeMs("repeatMs", REPEAT_MS, 1);
      panel._doubleMs = takeMs("doubleMs", DOUBLE_MS, 0);
    }
  });

  openBus(panel, pins[0], pins[1], pins[2], slow);
  createPicture(panel);
  if (panel._backlightCount) panel._backlightLevels = new Uint8Array(PWM_REGISTERS);
  if (CLOSE || SCROLL || BLINK || (KEYS && panel._allKeys)) panel._timers = [];
  resend(panel);
  if (KEYS && panel._allKeys) {
    panel._keyWaves = panel._pulsesToBit.map(waveToBit);
    panel._down = 0;
    if (GESTURES) panel._canClick = [];
    // Started first, so that a refresh that falls due with a scan does not delay it.
    startTimer(panel, POLL_TIMER, pollMs, poll);
  }
  if (refreshMs) {
    const timer = setInterval(resend, refreshMs, panel);
    if (CLOSE) panel._timers[REFRESH_TIMER] = timer;
  }
  return panel;
}
