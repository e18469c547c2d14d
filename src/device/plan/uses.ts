// Which parts of the driver an app needs. This runs only on the PC, and the driver sees its result as `uses`.
import type { KeyEvent, Panel, PanelEvent } from "../api.js";
import { checkFormat, checkScrollOptions, checkTimeFormat } from "./formats.js";

/** What the build can tell of an argument from the app's text. An object with no fields says nothing. */
export interface Argument {
  type?: "string" | "number" | "object";
  /** Its value, if it is written out. A field of an object that is worked out on the board is a symbol. */
  value?: unknown;
  /** It is text that is made of ASCII, degree signs and numbers alone. */
  isPlainText?: boolean;
}

/** The arguments of each call that the app may make of a method. */
export type Calls = (method: keyof Panel | "addListener" | "prependListener") => Argument[][];

export type Uses = ReturnType<typeof findUses>;

/** A call that may have any arguments. No method takes more than four. */
export const ANY_CALL: Argument[] = [{}, {}, {}, {}];

function passes(check: (options: never) => void, given: Argument[]): boolean {
  try {
    for (const each of given) check(each.value as never);
  } catch {
    return false;
  }
  return given.every((each) => each.type == "object");
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `Uses` is derived from it.
export function findUses(calls: Calls = () => [ANY_CALL]) {
  const from = (position: number, list: Argument[][]): Argument[] =>
    ([] as Argument[]).concat(...list.map((args) => args.slice(position)));
  const listeners = [...calls("on"), ...calls("addListener"), ...calls("prependListener")];
  const listensTo = (...events: (KeyEvent | PanelEvent)[]): boolean =>
    listeners.some(([event]) => event && (event.value === undefined || events.includes(event.value as KeyEvent)));
  const printedNumbers = calls("print").filter(([text]) => text?.type != "string");

  const textFormats = from(1, calls("print"));
  // A number in place of the format is its `decimals`.
  const numberFormats = from(1, [...calls("number"), ...printedNumbers]).map((each): Argument =>
    each.type == "number" ? { type: "object", value: { decimals: each.value ?? Symbol() } } : each,
  );
  const timeFormats = from(2, calls("time")).filter((each) => each.type != "number");
  const scrollOptions = from(1, calls("scroll"));
  const gives = (option: string, ...lists: Argument[][]): boolean =>
    lists.some((list) => list.some((each) => each.type != "object" || option in (each.value as object)));

  const gestures = listensTo("click", "double", "hold", "repeat");
  return {
    keys: gestures || listensTo("press", "release", "lost", "found") || calls("pressed").length > 0,
    gestures,
    double: listensTo("double"),
    /** It may give `print` something other than text. */
    printedNumbers: printedNumbers.length > 0,
    utf8: [...calls("print"), ...calls("scroll")].some(([text]) => text?.type != "number" && !text?.isPlainText),
    textFormats: textFormats.length > 0,
    seconds: from(2, calls("time")).some((each) => each.type != "object"),
    icons: calls("icon").length + calls("blink").length > 0,
    /** It gives masks of its own, whose bits must stay where the manual says. */
    masks: calls("raw").length + calls("glyph").length > 0,

    at: gives("at", textFormats, numberFormats, scrollOptions),
    width: gives("width", textFormats, numberFormats, scrollOptions),
    align: gives("align", textFormats),
    decimals: gives("decimals", numberFormats),
    zeros: gives("zeros", numberFormats),
    timeAt: gives("at", timeFormats),
    timeZeros: gives("zeros", timeFormats),
    colon: gives("colon", timeFormats),
    stepMs: gives("stepMs", scrollOptions),
    loop: gives("loop", scrollOptions),

    /** Whether the options of these methods must be checked on the board. */
    uncheckedText: !passes(checkFormat, textFormats),
    uncheckedNumbers: !passes((format) => checkFormat(format, true), numberFormats),
    uncheckedTimes: !passes(checkTimeFormat, timeFormats),
    uncheckedScrolls: !passes(checkScrollOptions, scrollOptions),
  };
}
