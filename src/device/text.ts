// Text to segment masks. The font is applied natively; only dots and colons cost script time.
import { GLYPH, SCROLL } from "./features.js";
import { FONT } from "./font.js";
import type { State } from "./state.js";

const DOT = 0x80;
const DEGREE = "\xb0";
const UTF8_DEGREE = "\xc2\xb0";

/** Makes each `°` one byte, as some uploaders send two. */
export function narrowDegrees(text: string): string {
  return text.split(UTF8_DEGREE).join(DEGREE);
}

/** A mask for each digit that the text takes, then a display's width of blanks. */
export function toMasks(panel: State, source: string): Uint8Array {
  const text = narrowDegrees(source);
  let masks = new Uint8Array(text.length + panel._digitCount);
  let dropped = 0;
  let at = 0;
  E.mapInPlace(E.toUint8Array(text), masks, (GLYPH && panel._font) || FONT);
  while ((at = masks.indexOf(DOT, at)) >= 0) {
    const character = text[at + dropped];
    const isColonIcon = panel._colonSlot && character == ":";
    if (isColonIcon || (masks[at - 1] < DOT && (!GLYPH || ".,:".includes(character)))) {
      if (!isColonIcon) masks[at - 1] |= DOT;
      masks.set(masks.subarray(at + 1), at);
      // Only a scroll cares where the masks end.
      if (SCROLL) masks = masks.subarray(0, masks.length - 1);
      dropped++;
    } else {
      at++;
    }
  }
  return masks;
}
