// Reads lit segments back as text, for logs and tests. Seven segments cannot tell 5 from S, so the likelier character wins.
import { createFont } from "../../device/font.js";

const FONT = createFont();
const DOT = 0x80;
const LIKELIEST_FIRST = " 0123456789-_°AbCcdEFGHhIiJLnNoPqrtUuyaeKMWj=\"'`~?]";

const CHARACTERS = new Map(
  [...LIKELIEST_FIRST].reverse().map((character) => [FONT[character.charCodeAt(0)], character]),
);

/** A colon stands before the last two digits. */
export function colonPosition(digitCount: number): number {
  return Math.max(digitCount - 2, 1);
}

export function masksToText(masks: number[], hasColon: boolean): string {
  const cells = masks.map((mask) => (CHARACTERS.get(mask & ~DOT) ?? "?") + (mask & DOT ? "." : ""));
  if (hasColon) cells.splice(colonPosition(masks.length), 0, ":");
  return cells.join("");
}
