// Reads which features an app uses. Whatever cannot be read from its text is kept.
import type { AnyNode, CallExpression, MemberExpression } from "acorn";
import { fullAncestor } from "acorn-walk";
import type { Settings } from "../../device/api.js";
import type * as flagValues from "../../device/features.js";
import type { Tables } from "../../device/wiring.js";
import { parseScript } from "./syntax.js";

export interface Usage {
  /** Every property name and string in the app. */
  names: Set<string>;
  /** It may reach a method by a computed name. */
  anyMethod: boolean;
  /** It listens to an event whose name is computed. */
  anyEvent: boolean;
  /** It passes options to `connect` that are not written out. */
  anyOption: boolean;
  printsNumbers: boolean;
  printsFields: boolean;
}

export interface Features {
  flags: Record<Exclude<keyof typeof flagValues, "FITTED" | "PRESETS">, boolean>;
  methods: string[];
  leftOut: string[];
}

const METHODS = [
  "print", "number", "time", "icon", "raw", "clear", "scroll", "blink", "glyph", "brightness", "power", "backlight",
  "refresh", "close", "pressed",
];
const GESTURE_EVENTS = ["click", "double", "hold", "repeat"];
const KEY_EVENTS = ["press", "release", "lost", "found"];
const TIME_OPTIONS = ["holdMs", "repeatMs", "doubleMs", "pollMs", "debounceMs", "refreshMs"];
const STRING_METHODS = ["toString", "toFixed", "toUpperCase", "toLowerCase", "padStart", "padEnd", "join", "substr"];
/** Names through which a value can be called later, or code can be made. */
const LISTENER_ADDERS = ["on", "addListener", "prependListener"];
const CODE_MAKERS = ["eval", "Function"];

function propertyName({ property, computed }: MemberExpression): string | undefined {
  if (computed) return property.type === "Literal" ? String(property.value) : undefined;
  return property.type === "Identifier" ? property.name : undefined;
}

function isPlainlyString(node: AnyNode | undefined): boolean {
  switch (node?.type) {
    case "Literal": return typeof node.value === "string";
    case "TemplateLiteral": return true;
    case "BinaryExpression": return node.operator === "+" && (isPlainlyString(node.left) || isPlainlyString(node.right));
    case "ConditionalExpression": return isPlainlyString(node.consequent) && isPlainlyString(node.alternate);
    case "CallExpression": {
      const { callee } = node;
      if (callee.type !== "MemberExpression") return callee.type === "Identifier" && callee.name === "String";
      const method = propertyName(callee) ?? "";
      // Lowering turns a template into concat.
      return STRING_METHODS.includes(method) || (method === "concat" && isPlainlyString(callee.object));
    }
    default: return false;
  }
}

function isPlainlyNumber(node: AnyNode): boolean {
  if (node.type === "BinaryExpression") return node.operator !== "+";
  return node.type === "UpdateExpression" || (node.type === "Literal" && typeof node.value === "number");
}

/** Whether `object[key]` might give a method that is then called, here or elsewhere. */
function mayFetchMethod(node: MemberExpression, parent: AnyNode): boolean {
  if (isPlainlyNumber(node.property) || node.object.type === "ArrayExpression") return false;
  if (parent.type === "AssignmentExpression" && parent.left === node) return false;
  if (parent.type === "CallExpression" && parent.callee !== node && parent.callee.type === "MemberExpression") {
    // An argument of the panel's own methods is shown, not called.
    return !METHODS.includes(propertyName(parent.callee) ?? "");
  }
  return !["BinaryExpression", "UnaryExpression", "UpdateExpression", "IfStatement"].includes(parent.type);
}

function noteMember(usage: Usage, node: MemberExpression, parent: AnyNode): void {
  const name = propertyName(node);
  if (name === undefined) {
    usage.anyMethod ||= mayFetchMethod(node, parent);
    return;
  }
  usage.names.add(name);
  const call: CallExpression | undefined = parent.type === "CallExpression" && parent.callee === node ? parent : undefined;
  const first = call?.arguments[0];
  if (name === "print") {
    usage.printsNumbers ||= !isPlainlyString(first);
    usage.printsFields ||= !call || call.arguments.length > 1;
  }
  if (LISTENER_ADDERS.includes(name)) usage.anyEvent ||= first?.type !== "Literal";
  if (name === "connect") usage.anyOption ||= !call || (first !== undefined && first.type !== "ObjectExpression");
}

/** `code` is the app as it goes to the board: one script, with modern syntax lowered. */
export function readUsage(code: string): Usage {
  const usage: Usage = {
    names: new Set(), anyMethod: false, anyEvent: false, anyOption: false, printsNumbers: false, printsFields: false,
  };
  fullAncestor(parseScript(code), (node, _state, ancestors) => {
    if (node.type === "MemberExpression") noteMember(usage, node, ancestors.at(-2)!);
    if (node.type === "Literal" && typeof node.value === "string") usage.names.add(node.value);
    if (node.type === "Property") usage.names.add(node.key.type === "Literal" ? String(node.key.value) : (node.key as { name: string }).name);
    if (node.type === "Identifier" && CODE_MAKERS.includes(node.name)) usage.anyMethod = true;
  });
  return usage;
}

export function chooseFeatures(tables: Tables, settings: Settings, usage?: Usage): Features {
  const keepsAll = !usage || usage.anyMethod;
  const names = (list: string[]): boolean => keepsAll || list.some((name) => usage.names.has(name));
  const listens = (events: string[]): boolean => names(events) || usage!.anyEvent;
  const sets = (options: string[]): boolean => names(options) || usage!.anyOption || options.some((name) => name in settings);

  const number = names(["number"]) || usage!.printsNumbers;
  const time = names(["time"]);
  const methods = METHODS.filter((name) => name === "backlight" && !tables._backlightChannels ? usage?.names.has(name) : names([name]));
  const gestures = tables._allKeys > 0 && listens(GESTURE_EVENTS);
  const flags: Features["flags"] = {
    NUMBER: number,
    FIELDS: number || time || usage!.printsFields,
    SCROLL: names(["scroll"]),
    BLINK: names(["blink"]),
    GLYPH: names(["glyph"]),
    POWER: names(["power", "close"]),
    CLOSE: names(["close"]),
    KEYS: gestures || (tables._allKeys > 0 && listens([...KEY_EVENTS, "pressed"])),
    GESTURES: gestures,
    BRIGHTNESS: sets(["brightness"]),
    SLOW: sets(["slow"]),
    TIMES: sets(TIME_OPTIONS),
    RANGES: true,
  };
  flags.RANGES = flags.FIELDS || flags.SCROLL || flags.KEYS || flags.TIMES;
  const parts = { fields: flags.FIELDS, keys: flags.KEYS, gestures, slow: flags.SLOW };
  const leftOut = [
    ...METHODS.filter((name) => !methods.includes(name)),
    ...Object.entries(parts).filter(([, kept]) => !kept).map(([name]) => name),
  ];
  return { flags, methods, leftOut };
}
