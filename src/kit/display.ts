// What the panel shows. The app's `draw` comes first, an edit covers its digits, and a message covers both.
import type { KeyActions } from "./api.js";
import { checkNumber, fail, given } from "./check.js";
import { builtIn, uses } from "./fitting.js";
import { stayAwake } from "./standby.js";
import { replaceTimer, type Timer } from "./timers.js";

export interface Editor {
  paint(): void;
  /** Hears of each key that is pressed, and gives its actions if the edit has taken it over. */
  takeKey(name: string): KeyActions | false;
  finish(): void;
}

const MESSAGE_MS = 1000;
const SCROLL_STEP_MS = 300;
/** No panel has more digits. */
const MAX_DIGITS = 16;
/** As much text as `print` reads. */
const MAX_PRINTED = 64;

export let editor: Editor | undefined;
export let message: string | undefined;
let messageTimer: Timer;
/** The message or the edit that has covered what `draw` put on the digits. */
let cover: string | Editor | undefined;
let isUpdating = false;
let digitCount = 0;

/** @inline */
export function setEditor(next: Editor | undefined): void {
  editor = next;
}

/** Runs an action, if there is one, and then draws. Whatever the action or `draw` asks to be drawn is drawn then too. */
export function update(action?: ((count: number) => void) | false, count?: number): void {
  const paint = (): void => {
    // `draw` and `show` need not write every digit.
    if ((uses.messages || uses.edit) && cover && cover !== (message || editor)) panel.print("");
    if (given.draw) given.draw();
    if (uses.messages && message !== undefined) panel.print("" + message);
    else if (uses.edit && editor) editor.paint();
    if (uses.messages || uses.edit) cover = message || editor;
  };
  const isNested = isUpdating;
  isUpdating = true;
  try {
    if (action) action(count!);
    if (!isNested) panel.batch(paint);
  } finally {
    isUpdating = isNested;
  }
}

export function redraw(): void {
  update();
}

/**
 * The panel refuses a field that starts past its last digit. This blanks the digits, so it is done just before a
 * message covers them.
 * @inline
 */
function countDigits(): number {
  try {
    for (; digitCount < MAX_DIGITS; digitCount++) panel.print("", { at: digitCount });
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Espruino 2v16 needs the name.
  } catch (error) {
    // The count is complete.
  }
  return digitCount;
}

/**
 * With no text, it ends the message. The kit scrolls by printing, because each `draw` would stop the panel's own scroll.
 * @cold
 */
export function setMessage(text?: string, ms?: number, pauseMs?: number): void {
  if (uses.standby) stayAwake(+(text !== undefined) - +(message !== undefined));
  message = text;
  // One match for each digit: a character, as one byte or as UTF-8, with any dot or colon that joins it. ℃ takes two.
  const cells =
    uses.scrolling && text && text.slice(0, MAX_PRINTED).match(/\xe2\x84|[\xc2-\xf4][\x80-\xbf]+|[^.,][.,:]|./g);
  const isTooLong =
    uses.scrolling &&
    cells &&
    cells.length > (builtIn.digitCount !== undefined ? builtIn.digitCount : digitCount || countDigits());
  const next = (): void => update(() => (isTooLong ? setMessage(text!.slice(cells[0].length), ms, 0) : setMessage()));
  messageTimer = replaceTimer(messageTimer, text !== undefined && next, isTooLong ? SCROLL_STEP_MS + pauseMs! : ms);
}

export function say(text: string, ms?: number): void {
  if (typeof text != "string") fail("text", text);
  // The start of a long message stays for an extra step, to give the eye time to find it.
  setMessage(text, checkNumber("ms", ms, 0, MESSAGE_MS), SCROLL_STEP_MS);
  update();
}
