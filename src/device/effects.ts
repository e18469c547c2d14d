// The methods that keep changing the picture: scroll and blink.
import type { ScrollOptions } from "./api.js";
import { check, checkRange, openOptions } from "./check.js";
import { toBytes } from "./natives.js";
import { iconSlot, show, showDigits } from "./picture.js";
import type { State } from "./state.js";
import { layOut } from "./text.js";
import { BLINK_TIMER, SCROLL_TIMER, setTimer } from "./timers.js";
import { ZERO_BIT } from "./waves.js";
import { SLOTS_PER_DIGIT } from "./wiring-lamps.js";

const MAX_SCROLLED = 500;
const STEP_MS = 300;
const BLINK_MS = 1000;

export function scroll(this: State, text: string, options?: ScrollOptions): State {
  const take = openOptions(options);
  const stepMs = take("stepMs", STEP_MS, 1);
  const loops = take("loop");
  take();
  checkRange("length", ("" + text).length, 0, MAX_SCROLLED);
  const strip = toBytes(this._blanks, layOut(this, text, this._digitCount, MAX_SCROLLED));
  let step = 0;

  const advance = (panel: State): State => {
    const masks = strip.subarray(++step);
    if (masks.length <= panel._digitCount) {
      step = 0;
      if (!loops) layOut(panel, "", panel._digitCount);
      panel.emit("scrolled");
    }
    return showDigits(panel, masks, 0, panel._digitCount);
  };
  setTimer(this, SCROLL_TIMER, advance, stepMs);
  return advance(this);
}

export function blink(this: State, list: readonly (number | string)[], periodMs?: number): State {
  check(list && list.map, "list", list);
  const items = list.slice();
  const veiled = (): Uint16Array => {
    const picture = new Uint16Array(this._picture);
    for (const item of items) {
      if (item === +item) {
        checkRange("index", item, 0, this._digitCount - 1);
        picture.fill(
          ZERO_BIT,
          this._firstDigitSlot + item * SLOTS_PER_DIGIT,
          this._firstDigitSlot + SLOTS_PER_DIGIT + item * SLOTS_PER_DIGIT,
        );
      } else {
        picture[iconSlot(this, item as string)] = ZERO_BIT;
      }
    }
    return picture;
  };
  const toggle = (panel: State): void => {
    panel._veiled = !panel._veiled && veiled;
    show(panel);
  };
  // Once now, to check the list.
  veiled();
  setTimer(
    this,
    BLINK_TIMER,
    items.length && toggle,
    checkRange("periodMs", periodMs === undefined ? BLINK_MS : periodMs, 1) / 2,
  );
  this._veiled = false;
  return show(this);
}
