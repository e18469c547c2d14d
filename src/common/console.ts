// Espruino's console, as spoken to a real board and to the emulated one.

/** An exception that the board's code did not catch. */
export interface Uncaught {
  message: string;
  /** The places in stored files that it passed through, innermost first. Lines and columns count from 1. */
  places: { file: string; line: number; column: number }[];
}

/** A line that starts with this is not echoed, and its result is not printed. */
const ECHO_OFF = "\x10";
/** Small enough for the input buffer of any board. */
const CHUNK_BYTES = 384;

export const UNCAUGHT = /^Uncaught /;

export function quietly(code: string): string {
  return `${ECHO_OFF}${code}\n`;
}

/** An expression that gives another's value, or what that throws. `unwrap` reads its JSON. */
export function attempt(expression: string): string {
  return `(function(){try{return{value:(${expression})}}catch(e){return{error:""+(e&&e.message||e)}}})()`;
}

export function unwrap(json: string): unknown {
  const { value, error } = JSON.parse(json) as { value?: unknown; error?: string };
  if (error !== undefined) throw new Error(error);
  return value;
}

/** Takes the prompt, and the codes that wipe it, out of a line of output. */
export function withoutPrompt(line: string): string {
  return line.split("\r\x1b[J").at(-1)!.replaceAll("\r", "");
}

/** Splits a file into the pieces that are sent in one go. */
export function chunks(text: string): { start: number; end: number; base64: string }[] {
  return Array.from({ length: Math.ceil(text.length / CHUNK_BYTES) }, (_, index) => {
    const start = index * CHUNK_BYTES;
    const end = Math.min(start + CHUNK_BYTES, text.length);
    return { start, end, base64: btoa(text.slice(start, end)) };
  });
}

/** Newer firmware writes `at f (file:1:2)`, and older `at line 1 col 2 in file`. */
export function parseUncaught([first, ...trace]: string[]): Uncaught {
  const places = trace.flatMap((text) => {
    const found =
      /^ +at (?:.*\()?(?<file>[^:()]+):(?<line>\d+):(?<column>\d+)\)?$/.exec(text) ??
      /(?:at|from) line (?<line>\d+) col (?<column>\d+) in (?<file>\S+)$/.exec(text);
    return found
      ? [{ file: found.groups!.file, line: Number(found.groups!.line), column: Number(found.groups!.column) }]
      : [];
  });
  return { message: first.replace(UNCAUGHT, ""), places };
}
