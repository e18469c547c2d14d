// From the panel's key events to the app's actions.
//
// The driver's `click` and `hold` are used where they can be, since it alone knows which keys make up a chord. Only
// one key at a time is followed beyond those: the latest to be pressed, or to be reported as held.
import type { KeyActions } from "./api.js";
import { beepShortly } from "./beep.js";
import { checkKey, checkNumber, checkOptions, checkFunction } from "./check.js";
import { editor, say, update } from "./display.js";
import { uses } from "./fitting.js";
import { isLocked } from "./lock.js";
import { isAsleep, stayAwake, wakeKey } from "./standby.js";
import { LOCKED_TEXT } from "./texts.js";
import { msSince, replaceTimer, type Timer } from "./timers.js";

const DOUBLE_MS = 300;
const FIRST_REPEAT_MS = 200;
/** However slow the drawing, this leaves time between two steps for the scans that see a release. */
const MIN_PAUSE_MS = 50;
const SPEED_UP_MS = 10;
/** A key's own hold time is counted in ticks of at most this. */
const WATCH_MS = 100;
/** A timer that is this late has waited for the app, and the key may have been let go unseen. */
const LATE_MS = 100;
/** With this long between two ticks, it may have been pressed again too. */
const BLOCKED_MS = 400;

/** These two have a dot before each key's name. Every object has members of its own, such as `on`. */
const actionsByKey: Record<string, KeyActions | undefined> = {};
/** What the latest press of each key may still lead to. */
const armed: Record<string, KeyActions | undefined> = {};

let followedKey: string | undefined;
/** The driver gives no click after its `hold`, but the followed key has had no action yet. */
let owesClick = false;
let repeatTimer: Timer;
let holdTimer: Timer;
/** The key whose click waits to see if a second follows. */
let waitingKey: string | undefined;
let doubleTimer: Timer;
/** The key that has woken the panel, until it is released. */
let wakingKey: string | undefined;

/** @inline */
function actionsOf(name: string): KeyActions | undefined {
  return (uses.edit && editor && editor.takeKey(name)) || actionsByKey["." + name];
}

/** The lock is asked again, since it may have gone on after the press. */
function act(name: string, action: ((count: number) => void) | undefined, count?: number): void {
  if (action && !(uses.lock && isLocked(name))) update(action, count);
}

function follow(name?: string): void {
  if (uses.standby && !isAsleep) stayAwake(+!!name - +!!followedKey);
  followedKey = name;
  owesClick = false;
  if (uses.steps) replaceTimer(repeatTimer);
}

/** Ends the wait for a second click. With no `gesture`, the first click is dropped. */
function endWait(gesture?: "click" | "double"): void {
  const name = waitingKey;
  waitingKey = undefined;
  replaceTimer(doubleTimer);
  if (name && gesture) act(name, actionsByKey["." + name]![gesture]);
}

function onClick(name: string): void {
  const actions = armed["." + name] || {};
  if (!uses.double || !actions.double) return act(name, actions.click);
  if (waitingKey == name) return endWait("double");
  endWait("click");
  waitingKey = name;
  doubleTimer = replaceTimer(doubleTimer, () => endWait("click"), DOUBLE_MS);
}

/** After its `hold`, a press can only go on stepping. */
function giveHold(name: string, actions: KeyActions): void {
  armed["." + name] = uses.steps ? { step: actions.step } : undefined;
  owesClick = false;
  act(name, actions.hold);
}

/** Counts the time since the latest press, for a key that has a hold time of its own. */
function watchHold(heldMs: number, isSure: boolean): void {
  const actions = armed["." + followedKey] || {};
  const leftMs = actions.holdMs! - heldMs;
  const waitMs = leftMs > 0 && leftMs < WATCH_MS ? leftMs : WATCH_MS;
  const from = getTime();
  const tick = (): void => {
    const passedMs = msSince(from);
    if (followedKey) watchHold(passedMs > BLOCKED_MS ? 0 : heldMs + passedMs, passedMs < waitMs + LATE_MS);
  };
  holdTimer = replaceTimer(holdTimer, tick, waitMs);
  if (isSure && leftMs <= 0) giveHold(followedKey!, actions);
}

function repeat(name: string, count: number, isSure: boolean): void {
  const startedAt = getTime();
  // An edit may have begun or ended since the press.
  if (isSure) act(name, (actionsOf(name) || {}).step, ++count);
  const waitMs = Math.max(FIRST_REPEAT_MS - SPEED_UP_MS * count - msSince(startedAt), MIN_PAUSE_MS);
  const from = getTime();
  repeatTimer = replaceTimer(repeatTimer, () => repeat(name, count, msSince(from) < waitMs + LATE_MS), waitMs);
}

function onHold(name: string): void {
  const actions = armed["." + name];
  if (!actions) return;
  follow(name);
  owesClick = !(uses.steps && actions.step);
  if (uses.holds && actions.hold && !(uses.holdMs && actions.holdMs)) giveHold(name, actions);
  if (uses.steps && actions.step) repeat(name, 1, true);
}

function onPress(name: string): void {
  armed["." + name] = undefined;
  if (uses.standby && (isAsleep || wakingKey)) {
    if (wakingKey || (wakeKey && wakeKey != name)) return;
    wakingKey = name;
    stayAwake(0);
    follow(name);
    // Sleep has ended any blink of the app's.
    return update();
  }
  if (uses.double && waitingKey != name) endWait("click");
  follow(name);
  if (uses.lock && isLocked(name)) return say(LOCKED_TEXT);
  const actions = (armed["." + name] = actionsOf(name));
  if (uses.holdMs) watchHold(0, false);
  if (uses.buzzer && actions) beepShortly();
  if (uses.steps && actions) act(name, actions.step, 1);
}

function onRelease(name: string): void {
  if (uses.standby && name == wakingKey) wakingKey = undefined;
  if (name != followedKey) return;
  const isClick = uses.clicks && owesClick;
  follow();
  if (isClick) onClick(name);
}

/** A click that comes after the app has heard `lost` could switch on what it has just switched off. */
function onLost(): void {
  follow();
  if (uses.double) endWait();
}

/** @inline */
export function listen(): void {
  panel.on("press", onPress);
  panel.on("release", onRelease);
  if (uses.clicks) panel.on("click", onClick);
  if (uses.clicks || uses.holds || uses.steps) panel.on("hold", onHold);
  if (uses.clicks) panel.on("lost", onLost);
}

export function key(name: string, given: KeyActions | (() => void)): void {
  const actions = typeof given == "function" ? { click: given } : given;
  checkKey(name);
  checkOptions(
    actions,
    (uses.clicks ? " click" : "") +
      (uses.double ? " double" : "") +
      (uses.holds ? " hold" : "") +
      (uses.holdMs ? " holdMs" : "") +
      (uses.steps ? " step" : ""),
  );
  for (const gesture in actions) {
    const action = actions[gesture as keyof KeyActions];
    if (action === undefined) continue;
    if (uses.holdMs && gesture == "holdMs") checkNumber(gesture, action, 1);
    else checkFunction(gesture, action);
  }
  actionsByKey["." + name] = actions;
}
