// Text to segment masks. The font is applied natively, so only dots, colons and UTF-8 cost script time.
import type { Panel } from "../api.js";
import { plan } from "../config.js";
import { builtIn, uses } from "../fitting.js";
import { mapInPlace, toBytes } from "../natives.js";
import { checkRange, fail } from "../plan/check.js";
import { panel } from "../timers.js";

/** Shifts of more bits than this differ between processors. */
const WORD_BITS = 32;
/** No byte below this starts a character of UTF-8. */
const FIRST_LEAD = "\xc2";
const NOT_IN_FONT = "\n";

/** A bit for each digit of the latest `layOut` that has a colon on its left. */
export let colons = 0;
export let font = toBytes(builtIn.font);

/** @inline */
function masksOf(text: string): Uint8Array {
  const masks = toBytes(text, plan.blanks);
  mapInPlace(masks, masks, font);
  colons = 0;
  return masks;
}

/**
 * Turns each character of UTF-8 into what the font has for it, or a blank. Other bytes stay, since some uploaders send
 * a character such as ° as one byte.
 * @inline
 */
function fromUtf8(text: string): string {
  return text.replace(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf][\x80-\xbf][\x80-\xbf]/g,
    (bytes) =>
      bytes == "\xc2\xb0" ? "\xb0" : bytes == "\xe2\x88\x92" ? "-" : bytes == "\xe2\x84\x83" ? "\xb0C" : NOT_IN_FONT,
  );
}

/**
 * A dot counts as a decimal point in 2.5, -.5 and .5, but not in P.1. Right-aligned text is padded with zero bytes.
 * @inline
 */
function isDecimalPoint(text: string, index: number): boolean {
  return /[\d\0 +-][.,]\d/.test((" " + text).substr(index, 3));
}

/**
 * Takes out each dot and colon that needs no digit of its own. The first is at `at`.
 * @cold
 */
function joinMarks(masks: Uint8Array, at: number, text: string, undotted: number): Uint8Array {
  for (let dropped = 0; at >= 0; at = masks.indexOf(builtIn.dot, at)) {
    const index = at + dropped;
    const isColon = plan.hasColon && text[index] == ":";
    if (!isColon && text[index] >= FIRST_LEAD) {
      // Without `uses.utf8`, such text can only come from the console.
      const plain = uses.utf8 ? fromUtf8(text) : fail("text", text);
      masks[at] = 0;
      if (uses.utf8 && plain != text) {
        // It starts again, with a byte for each character.
        masks = masksOf((text = plain));
        at = dropped = 0;
      }
    } else if (!isColon && plan.undotted && (undotted >> (at && at - 1)) & 1 && isDecimalPoint(text, index)) {
      // Left out, it would turn the reading into another number.
      masks[at] = builtIn.underscore;
    } else if (!isColon && (!at || masks[at - 1] & builtIn.dot)) {
      at++;
    } else {
      if (isColon) colons |= 1 << (at % WORD_BITS);
      else masks[at - 1] |= builtIn.dot;
      masks = toBytes(masks.subarray(0, at), masks.subarray(at + 1));
      dropped++;
    }
  }
  return masks;
}

/**
 * Gives a mask for each digit that the text takes, and then a display's width of blanks.
 * `undotted` has a bit for each of those digits that has no decimal point.
 */
export function layOut(text: string, undotted?: number): Uint8Array {
  const masks = masksOf(text);
  const firstMark = masks.indexOf(builtIn.dot);
  return firstMark < 0 ? masks : joinMarks(masks, firstMark, text, undotted!);
}

export function glyph(character: string, mask: number): Panel {
  const single = character == "\xc2\xb0" ? "\xb0" : character;
  if (single !== ("" + single)[0]) fail("character", single);
  // The font starts out only as long as it must be.
  font = toBytes(font, "\0".repeat(256 - font.length));
  font[single.charCodeAt(0)] = checkRange("mask", mask, 0, 255);
  return panel;
}
