// Text to segment masks. The font is applied natively; only dots and colons cost script time.
import type { Panel } from "./api.js";
import { checkRange, fail } from "./check.js";
import { plan } from "./config.js";
import { createFont } from "./font.js";
import { mapInPlace, toBytes } from "./natives.js";
import { panel } from "./panel.js";

export const DOT = 0x80;
const UNDERSCORE = 0x08;
/** Some uploaders send `°` as two bytes, and this is the first. The font has it as a dot, so that one search finds all. */
const DEGREE_LEAD = "\xc2";
const DEGREE = "\xb0";
/** Shifts of more bits than this differ between processors. */
const WORD_BITS = 32;

/** A bit for each digit of the latest `layOut` that has a colon on its left. */
export let colons = 0;
let font = createFont();

/** As in 2.5, -.5 and .5, but not in a label such as P.1. Right-aligned text is padded with zero bytes. */
function isDecimalPoint(text: string, index: number): boolean {
  return /[\d\0 +-][.,]\d/.test((" " + text).substr(index, 3));
}

/** Takes out each mark that needs no digit of its own. `at` is the first. */
function joinMarks(masks: Uint8Array, at: number, text: string, undotted: number): Uint8Array {
  for (let dropped = 0; at >= 0; at = masks.indexOf(DOT, at)) {
    const index = at + dropped;
    let stays = false;
    if (text[index] == DEGREE_LEAD) {
      stays = text[index + 1] != DEGREE;
      masks[at] = 0;
    } else if (plan.hasColon && text[index] == ":") {
      colons |= 1 << (at % WORD_BITS);
    } else if (plan.undotted && (undotted >> (at && at - 1)) & 1 && isDecimalPoint(text, index)) {
      // Left out, it would turn the reading into another number.
      stays = true;
      masks[at] = UNDERSCORE;
    } else if (!at || masks[at - 1] >= DOT) {
      stays = true;
    } else {
      masks[at - 1] |= DOT;
    }
    if (stays) {
      at++;
    } else {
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
  const masks = toBytes(text, plan.blanks);
  mapInPlace(masks, masks, font);
  colons = 0;
  const firstMark = masks.indexOf(DOT);
  return firstMark < 0 ? masks : joinMarks(masks, firstMark, text, undotted!);
}

export function glyph(character: string, mask: number): Panel {
  const single = character == DEGREE_LEAD + DEGREE ? DEGREE : character;
  if (single !== ("" + single)[0]) fail("character", single);
  // The font starts out only as long as it must be.
  font = toBytes(font, "\0".repeat(256 - font.length));
  font[single.charCodeAt(0)] = checkRange("mask", mask, 0, 255);
  return panel;
}
