import { createColors } from "picocolors";

/** Colour only on a terminal. */
export const hasColour = Boolean(process.stdout.isTTY) && !process.env.NO_COLOR;
export const colours = createColors(hasColour);

/** Names and console output are the user's text, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => (character === "\t" ? " " : "\ufffd"));
}

export function say(line = ""): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function warn(line: string): void {
  process.stderr.write(`tm16xx: ${printable(line.replace(/\s*\n\s*/g, " "))}\n`);
}

export function byteCount(bytes: number): string {
  return `${bytes.toLocaleString("en")} B`;
}
