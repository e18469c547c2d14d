// Plays patterns on the buzzer, with a timer for each step.
import { checkNumber, given } from "./check.js";
import { uses } from "./fitting.js";
import { replaceTimer, type Timer } from "./timers.js";

const KEY_BEEP_MS = 30;

let beepTimer: Timer;

/** Takes the place of any pattern that is playing. The times at even indexes sound. */
export function play(times: ArrayLike<number>, index: number): void {
  const buzzer = given.buzzer as NativePin | undefined;
  if (buzzer === undefined) return;
  const isOn = index % 2 == 0 && times[index] > 0;
  if (uses.tone && isOn && given.tone) analogWrite(buzzer, 0.5, { freq: given.tone });
  else digitalWrite(buzzer, +isOn);
  beepTimer = replaceTimer(beepTimer, index < times.length && (() => play(times, index + 1)), times[index]);
}

/** @inline */
export function beepShortly(): void {
  play([KEY_BEEP_MS], 0);
}

/** @inline */
export function beep(times: ArrayLike<number>): void {
  for (let index = 0; index < times.length; index++) checkNumber("ms", times[index], 0);
  if (uses.buzzer) play(times.length ? times : [KEY_BEEP_MS], 0);
}
