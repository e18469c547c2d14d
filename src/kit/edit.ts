// Lets the user change a number with two keys, and confirm it with a third.
import type { Edit, EditOptions } from "./api.js";
import { checkKey, checkNumber, checkOptions, checkFunction, fail, LIMIT } from "./check.js";
import { type Editor, editor, message, setEditor, setMessage, update } from "./display.js";
import { uses } from "./fitting.js";
import { stayAwake } from "./standby.js";
import { replaceTimer, type Timer } from "./timers.js";

const TIMEOUT_MS = 5000;
/** The value is lit for this long, and then dark for as long. */
const BLINK_MS = 500;
/** A value is rounded to millionths, so that steps of 0.1 add up as they do in decimal. */
const PRECISION = 1e6;

export function edit(settings: EditOptions, done: (value: number) => void): Edit {
  checkOptions(settings, "value min max step wrap up down ok show timeoutMs");
  const min = checkNumber("min", settings.min, -LIMIT);
  const max = checkNumber("max", settings.max, min);
  const step = checkNumber("step", settings.step, 1 / PRECISION, 1);
  const timeoutMs = checkNumber("timeoutMs", settings.timeoutMs, 1, TIMEOUT_MS);
  const names = [settings.up, settings.down, settings.ok];
  let value = E.clip(checkNumber("value", settings.value, -LIMIT), min, max);
  names.forEach((name, index) => {
    if (index && name === undefined) return;
    checkKey(name!);
    if (names.indexOf(name) < index) fail("second use of key", name);
  });
  if (!uses.numbers || settings.show !== undefined) checkFunction("show", settings.show);
  checkFunction("done", done);

  let isLit = true;
  let isOpen = true;
  let blinkTimer: Timer = undefined;
  let idleTimer: Timer = undefined;

  const setLit = (lit: boolean): void => {
    isLit = lit;
    blinkTimer = replaceTimer(blinkTimer, () => update(() => setLit(!lit)), BLINK_MS);
  };

  const finish = (): void => {
    if (!isOpen) return;
    isOpen = false;
    replaceTimer(blinkTimer);
    replaceTimer(idleTimer);
    if (editor == own) setEditor(undefined);
    if (uses.standby) stayAwake(-1);
    update(done, value);
  };

  const change = (by: number): void => {
    const next = Math.round((value + by) * PRECISION) / PRECISION;
    value = settings.wrap && next > max ? min : settings.wrap && next < min ? max : E.clip(next, min, max);
    // Nobody should change a value that they cannot see.
    if (uses.messages && message !== undefined) setMessage();
    setLit(true);
  };

  const own: Editor = {
    paint() {
      if (!isLit) panel.print("");
      else if (!uses.numbers || settings.show) settings.show!(value);
      else panel.number(value);
    },
    takeKey(name) {
      const index = names.indexOf(name);
      idleTimer = replaceTimer(idleTimer, finish, timeoutMs);
      return index == 2 ? { click: finish } : index >= 0 && { step: () => change(index ? -step : step) };
    },
    finish,
  };

  update(() => {
    // If its `done` starts yet another edit, that one is left to time out. Finishing it too might never end.
    if (editor) editor.finish();
    setEditor(own);
    if (uses.standby) stayAwake(1);
    own.takeKey("");
    setLit(true);
  });
  return { finish };
}
