// Decides what a fitted module contains, and takes the rest out of src/device/features.ts.
import type { Identifier, Property } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";
import type { Plan } from "../../device/plan.js";
import { parseModule } from "../syntax/parse.js";
import { METHODS, type Usage } from "./usage.js";

export interface Features {
  /** For each method that is kept, the function that serves as it. */
  methods: Record<string, string>;
  keys: boolean;
  gestures: boolean;
  seconds: boolean;
  /** For each device file that reads a method's options, those that the app gives, if that is known. */
  options: Record<string, string[] | undefined>;
}

const GESTURE_EVENTS = ["click", "double", "hold", "repeat"];
const KEY_EVENTS = ["press", "release", "lost", "found"];
/** Plainer forms of `print`, which serve where the app needs no more. */
const PLAINER_FORMS = 'import { printField, printText } from "./print.js";';

/** Without `usage`, all that this panel's chip can do is kept. */
export function chooseFeatures(plan: Plan, usage?: Usage): Features {
  const known = usage?.anyMethod ? undefined : usage;
  const names = (...list: string[]): boolean => !known || list.some((name) => known.names.has(name));
  const listens = (...events: string[]): boolean => plan.replySize > 0 && (names(...events) || known!.anyEvent);
  // On an LED chip `backlight` can only refuse, which is worth its bytes only to an app that calls it.
  const isKept = (name: string): boolean =>
    name === "backlight" && !plan.backlightChannels ? Boolean(usage?.names.has(name)) : names(name);

  const methods = Object.fromEntries(METHODS.filter(isKept).map((name) => [name, name]));
  if (known && methods.print && !known.printsNumbers) methods.print = known.printsFields ? "printField" : "printText";
  const { print, number, scroll, time } = known?.formats ?? {};
  const numberOrPrint = print && number?.concat(print);
  return {
    methods,
    keys: listens(...GESTURE_EVENTS, ...KEY_EVENTS, "pressed"),
    gestures: listens(...GESTURE_EVENTS),
    seconds: !known || known.showsSeconds,
    options: { field: scroll && numberOrPrint?.concat(scroll), print, number: numberOrPrint, scroll, time },
  };
}

export function keepFeatures(code: string, { methods }: Features): string {
  const edited = new MagicString(code).prepend(PLAINER_FORMS);
  simple(parseModule(code), {
    ObjectExpression(node) {
      const listed = node.properties.map((property) => ((property as Property).key as Identifier).name);
      const kept = listed.filter((name) => methods[name]).map((name) => `${name}: ${methods[name]}`);
      edited.update(node.start, node.end, `{ ${kept.join(", ")} }`);
    },
  });
  return edited.toString();
}

/** Leaves a function with nothing to do, so that what only it led to is dropped. */
export function emptied(code: string, name: string): string {
  const edited = new MagicString(code);
  simple(parseModule(code), {
    FunctionDeclaration({ id, body }) {
      if (id?.name === name) edited.update(body.start, body.end, "{}");
    },
  });
  return edited.toString();
}

/** An option that is never given is undefined, and Rollup drops what it leads to. */
export function keepOptions(code: string, given: string[]): string {
  const edited = new MagicString(code);
  simple(parseModule(code), {
    MemberExpression({ object, property, start, end }) {
      if ((object as Identifier).name === "options" && !given.includes((property as Identifier).name))
        edited.update(start, end, "undefined");
    },
    CallExpression({ callee, arguments: [, list], start, end }) {
      if ((callee as Identifier).name !== "readOptions") return;
      const names = (JSON.parse(code.slice(list.start, list.end)) as string[]).filter((name) => given.includes(name));
      if (given.length) edited.update(list.start, list.end, JSON.stringify(names));
      else edited.update(start, end, "({})");
    },
  });
  return edited.toString();
}
