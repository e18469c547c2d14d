// Espruino's console, as spoken to a real board and to the emulated one.
import type { Uncaught } from "./boards/board.js";
import { stringLiteral } from "./byte-strings.js";

/** A line that starts with this is not echoed, and its result is not printed. */
const ECHO_OFF = "\x10";
const ANSWER = "<tm16xx>";
/** Small enough for the input buffer of any board. */
const CHUNK_BYTES = 384;

export const UNCAUGHT = /^Uncaught /;

export function quietly(code: string): string {
  return `${ECHO_OFF}${code}\n`;
}

/** The line that makes the board print an expression's value, or what it throws. */
export function question(expression: string): string {
  const answer = (fields: string): string => `print("${ANSWER}"+JSON.stringify({${fields}}))`;
  return quietly(`try{${answer(`value:(${expression})`)}}catch(e){${answer('error:""+(e&&e.message||e)')}}`);
}

export function isAnswer(line: string): boolean {
  return line.includes(ANSWER);
}

export function readAnswer(line: string): unknown {
  const { value, error } = JSON.parse(line.slice(line.indexOf(ANSWER) + ANSWER.length)) as { value?: unknown; error?: string };
  if (error !== undefined) throw new Error(error);
  return value;
}

/** Takes the prompt, and the codes that wipe it, out of a line of output. */
export function withoutPrompt(line: string): string {
  return line.split("\r\x1b[J").at(-1)!.replaceAll("\r", "");
}

/** Splits a file into the pieces that are sent in one go. */
export function chunks(text: string): { offset: number; base64: string }[] {
  return Array.from({ length: Math.ceil(text.length / CHUNK_BYTES) }, (_, index) => {
    const offset = index * CHUNK_BYTES;
    return { offset, base64: btoa(text.slice(offset, offset + CHUNK_BYTES)) };
  });
}

/** The expressions that write a file to Storage. */
export function storing(name: string, text: string): string[] {
  return chunks(text).map(({ offset, base64 }) => `require("Storage").write(${stringLiteral(name)},atob("${base64}"),${offset},${text.length})`);
}

/** Newer firmware writes `at f (file:1:2)`, and older `at line 1 col 2 in file`. */
export function parseUncaught([first, ...trace]: string[]): Uncaught {
  const places = trace.flatMap((text) => {
    const found = /^ +at (?:.*\()?(?<file>[^:()]+):(?<line>\d+):(?<column>\d+)\)?$/.exec(text)
      ?? /(?:at|from) line (?<line>\d+) col (?<column>\d+) in (?<file>\S+)$/.exec(text);
    return found ? [{ file: found.groups!.file, line: Number(found.groups!.line), column: Number(found.groups!.column) }] : [];
  });
  return { message: first.replace(UNCAUGHT, ""), places };
}
