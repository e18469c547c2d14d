// Espruino's compact form of source: a byte for each keyword and operator, and strings with no escapes.
// The numbers are those of LEX_TYPES in the firmware's jslex.h, whose order is fixed for this purpose.
import { parse, type Token, tokTypes } from "acorn";

/** Strings need 2v21. The firmware's third form, for integers, would save a thousandth of the size and no time. */
export const FORMS = ["words", "strings"] as const;
export type Form = (typeof FORMS)[number];

const FIRST_WORD = 0x8a;
const WORDS = `== === != !== <= << <<= >= >> >>> >>= >>>= += -= ++ -- *= /= %= &= && |= || ^= =>
  if else do while for break continue function return var let const this throw try catch finally true false null
  undefined new in instanceof switch case default delete typeof void debugger class extends super static of`.split(
  /\s+/,
);
const SHORT_STRING = 0xd1;
const LONG_STRING = 0xd2;
/** Only the firmware knows what it makes of these: some builds have Unicode. */
const MAY_BE_UNICODE = /\\u|[^ -~]/;
/** The ends of two tokens that would read as one, or as a comment, with no space between. */
const WOULD_JOIN = /^([\w$][\w$]|\d\.|\.\w|\/[\w$/*]|\+\+|--)$/;

const bytes = String.fromCharCode;

function rawString(text: string): string | undefined {
  const { length } = text;
  if (!length || length > 0xffff) return undefined;
  return (length > 0xff ? bytes(LONG_STRING, length & 0xff, length >> 8) : bytes(SHORT_STRING, length)) + text;
}

/** The token's compact form, if it has one. */
function compact(token: Token & { value?: unknown }, text: string, forms: readonly Form[]): string | undefined {
  if (token.type === tokTypes.string)
    return forms.includes("strings") && !MAY_BE_UNICODE.test(text) ? rawString(token.value as string) : undefined;
  return forms.includes("words") && WORDS.includes(text) ? bytes(FIRST_WORD + WORDS.indexOf(text)) : undefined;
}

/** The index of the back quote that closes the one at `start`. */
function endOfTemplate(tokens: Token[], start: number): number {
  for (let index = start + 1; ; index++) {
    if (tokens[index].type !== tokTypes.backQuote) continue;
    if (tokens[index - 1].type === tokTypes.template) return index;
    index = endOfTemplate(tokens, index);
  }
}

/** Comments and spaces go. Templates stay as they are, and so does a line break, which may end a statement. */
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
