// Reads lit segments back as text, for logs and tests. Seven segments cannot tell 5 from S, so the likelier character wins.
import { createFont } from "../../device/display/font.js";
import { litColons, placeColons } from "./colons.js";

const FONT = createFont();
const DOT = 0x80;
const LIKELIEST_FIRST = " 0123456789-_°AbCcdEFGHhIiJLnNoPqrtUuyaeKMWj=\"'`~?]";

const CHARACTERS = new Map(
  [...LIKELIEST_FIRST].reverse().map((character) => [FONT[character.charCodeAt(0)], character]),
);

/** `hasColon` says that the icon named `colon` is lit. */
export function masksToText(masks: number[], hasColon: boolean): string {
  const cells = masks.map((mask) => (CHARACTERS.get(mask & ~DOT) ?? "?") + (mask & DOT ? "." : ""));
  // With no digits, the colon is all that there is to read.
  if (hasColon && !masks.length) return ":";
  if (hasColon)
    for (const { before } of litColons(placeColons(masks.length, ["colon"]), masks, ["colon"]))
      cells.splice(before, 0, ":");
  return cells.join("");
}
