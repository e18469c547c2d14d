// Espruino's compact form of source: a byte for each keyword and operator, and literals with nothing left to parse.
// The numbers are those of LEX_TYPES in the firmware's jslex.h, which promises never to reorder them.
import { parse, type Token, tokTypes } from "acorn";

/** Each came with a later firmware: 2v21 for strings, and 2v26 for integers. */
export const FORMS = ["words", "strings", "integers"] as const;
export type Form = (typeof FORMS)[number];

const FIRST_WORD = 0x8a;
const WORDS = `== === != !== <= << <<= >= >> >>> >>= >>>= += -= ++ -- *= /= %= &= && |= || ^= =>
  if else do while for break continue function return var let const this throw try catch finally true false null
  undefined new in instanceof switch case default delete typeof void debugger class extends super static of`.split(
  /\s+/,
);
const STRING_8 = 0xd1;
const STRING_16 = 0xd2;
const INTEGER_0 = 0xd3;
const INTEGER_8 = 0xd4;
const INTEGER_16 = 0xd5;
/** The ends of two tokens that would read as one, or as a comment, with no space between. */
const WOULD_JOIN = /^([\w$][\w$]|\d\.|\/[\w$/*]|\+\+|--)$/;

const bytes = String.fromCharCode;

function rawString(text: string): string | undefined {
  if (!text || text.length > 0xffff) return undefined;
  return (
    (text.length > 0xff ? bytes(STRING_16, text.length & 0xff, text.length >> 8) : bytes(STRING_8, text.length)) + text
  );
}

function rawInteger(value: number): string | undefined {
  if (value === 0) return bytes(INTEGER_0);
  if (value < 0x80) return bytes(INTEGER_8, value);
  return value < 0x8000 ? bytes(INTEGER_16, value & 0xff, value >> 8) : undefined;
}

/** The token's compact form, if it has one. */
function compact(token: Token & { value?: unknown }, text: string, forms: readonly Form[]): string | undefined {
  if (token.type === tokTypes.string) {
    // Only the firmware knows what it makes of \u, and of bytes that may be UTF-8.
    const isPlain = !/\\u|[^ -~]/.test(text);
    return forms.includes("strings") && isPlain ? rawString(token.value as string) : undefined;
  }
  // One digit is shorter as it is, except for 0.
  if (/^(0|[1-9]\d+)$/.test(text)) return forms.includes("integers") ? rawInteger(Number(text)) : undefined;
  return forms.includes("words") && WORDS.includes(text) ? bytes(FIRST_WORD + WORDS.indexOf(text)) : undefined;
}

/** For minified code: a line break that stands in for a semicolon is kept, and so is all inside a template. */
export function pretokenise(code: string, forms: readonly Form[] = FORMS): string {
  const tokens: Token[] = [];
  parse(code, { ecmaVersion: "latest", onToken: tokens, allowReturnOutsideFunction: true });
  let result = "";
  let previous = { end: 0, isCompact: true };
  for (let index = 0; tokens[index].type !== tokTypes.eof; index++) {
    const first = tokens[index];
    if (first.type === tokTypes.backQuote) index = endOfTemplate(tokens, index);
    const { end } = tokens[index];
    const text = code.slice(first.start, end);
    const short = compact(first, text, forms);
    const gap = code.slice(previous.end, first.start);
    if (gap.includes("\n")) result += "\n";
    else if (gap && !short && !previous.isCompact && WOULD_JOIN.test(result.at(-1) + text[0])) result += " ";
    result += short ?? text;
    previous = { end, isCompact: short !== undefined };
  }
  return result;
}

/** The index of the back quote that closes the one at `start`. */
function endOfTemplate(tokens: Token[], start: number): number {
  for (let index = start + 1; ; index++) {
    if (tokens[index].type !== tokTypes.backQuote) continue;
    if (tokens[index - 1].type === tokTypes.template) return index;
    index = endOfTemplate(tokens, index);
  }
}
