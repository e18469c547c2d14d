/** Colour only on a terminal. */
export const hasColour = Boolean(process.stdout.isTTY) && !process.env.NO_COLOR;

/** Bold and dim end with the same code, so a style starts again after each such code inside its text. */
function style(start: number, end: number): (text: string) => string {
  const [on, off] = [`\x1b[${start}m`, `\x1b[${end}m`];
  return (text) => (hasColour ? on + text.replaceAll(off, off + on) + off : text);
}

export const colours = { bold: style(1, 22), dim: style(2, 22), inverse: style(7, 27) };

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
