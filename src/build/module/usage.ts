// Reads which features an app uses. Whatever cannot be read from its text is kept.
import type { AnyNode, MemberExpression, ObjectPattern, Property } from "acorn";
import { fullAncestor } from "acorn-walk";
import type { Variable } from "eslint-scope";
import { MODULE_NAME } from "../../common/names.js";
import { scopesOf, withChildScopes } from "../syntax/hoisting.js";
import { parseScript } from "../syntax/parse.js";
import { entriesOf, isPlainlyNumber, isPlainlyString, nameIn, PinName, requiredBy } from "./nodes.js";

export interface Usage {
  /** Every property name and string in the app. */
  names: Set<string>;
  /** The options of each `connect`, if all are written out. */
  connects?: Record<string, unknown>[];
  /** For each method that takes options, the names of those that it is given, if all are written out. */
  formats: Record<string, string[] | undefined>;
  /** It may reach a method by a computed name. */
  anyMethod: boolean;
  /** It listens to an event whose name is computed. */
  anyEvent: boolean;
  /** It has a variable that is named like a pin. */
  hidesPins: boolean;
  printsNumbers: boolean;
  printsFields: boolean;
  showsSeconds: boolean;
}

export const METHODS = [
  ...["print", "number", "time", "icon", "raw", "clear", "batch", "scroll", "blink", "glyph"],
  ...["brightness", "power", "backlight", "refresh", "sleep", "wake", "close", "pressed"],
];
/** For each method that takes options, how many arguments always come before them. */
const BEFORE_OPTIONS = new Map(Object.entries({ print: 1, number: 1, scroll: 1, time: 2 }));
const LISTENER_ADDERS = ["on", "addListener", "prependListener"];
const DATA_LITERALS = ["ArrayExpression", "ObjectExpression", "Literal"];
const CODE_MAKERS = ["eval", "Function"];

/** Whether an expression is of some kind, or is a name that is only ever given values of that kind. */
type Matcher = (node: AnyNode, isOfKind: Kind) => boolean;
type Kind = (value: AnyNode) => boolean;

function matcherFor(variables: Variable[]): Matcher {
  return (node, isOfKind) => {
    if (node.type !== "Identifier") return isOfKind(node);
    const named = variables.filter((variable) => variable.name === node.name);
    const writes = named.flatMap((variable) => variable.references.filter((use) => use.isWrite()));
    return (
      writes.length > 0 &&
      named.every((variable) => variable.defs.every((definition) => definition.type === "Variable")) &&
      // A write that takes only a part of its value, as a loop or a pattern does, tells nothing.
      writes.every((use) => use.writeExpr && !("partial" in use && use.partial) && isOfKind(use.writeExpr as AnyNode))
    );
  };
}

/** Whether `object[key]` might give a method that is then called, here or elsewhere. */
function mayFetchMethod(node: MemberExpression, parent: AnyNode, matches: Matcher): boolean {
  if (isPlainlyNumber(node.property) || matches(node.object, ({ type }) => DATA_LITERALS.includes(type))) return false;
  if (parent.type === "AssignmentExpression" && parent.left === node) return false;
  if (parent.type === "CallExpression" && parent.callee !== node && parent.callee.type === "MemberExpression") {
    // An argument of the panel's own methods is shown, not called.
    const method = nameIn(parent.callee) ?? "";
    return method === "batch" || !METHODS.includes(method);
  }
  return !["BinaryExpression", "UnaryExpression", "UpdateExpression", "IfStatement"].includes(parent.type);
}

/** The arguments of the call of `node`, unless it is not called on the spot or they cannot be counted. */
function argumentsOf(node: AnyNode, [parent, grandparent]: AnyNode[]): AnyNode[] | undefined {
  // An imported function is called as `(0, module.name)(…)`.
  const isLastInSequence = parent.type === "SequenceExpression" && parent.expressions.at(-1) === node;
  const [callee, call] = isLastInSequence ? [parent, grandparent] : [node, parent];
  const isCalled = call.type === "CallExpression" && call.callee === callee;
  return isCalled && call.arguments.every(({ type }) => type !== "SpreadElement") ? call.arguments : undefined;
}

/** Notes a use of a name that may be one of the module's. Without `args`, it may be given anything. */
function noteUse(usage: Usage, name: string, args?: AnyNode[]): void {
  const rest = args?.slice(BEFORE_OPTIONS.get(name));
  if (BEFORE_OPTIONS.has(name)) {
    const isWrittenOut = rest?.every((arg) => entriesOf(arg) || isPlainlyNumber(arg));
    const given = rest?.flatMap((arg) => Object.keys(entriesOf(arg) ?? { decimals: arg }));
    usage.formats[name] = isWrittenOut ? usage.formats[name]?.concat(given!) : undefined;
  }
  if (name === "print") {
    usage.printsNumbers ||= !isPlainlyString(args?.[0]);
    usage.printsFields ||= rest?.length !== 0;
  }
  if (name === "time") usage.showsSeconds ||= !rest?.every(entriesOf);
  if (LISTENER_ADDERS.includes(name)) usage.anyEvent ||= args?.[0]?.type !== "Literal";
  if (name === "connect") {
    const options = args?.length === 0 ? {} : args && entriesOf(args[0]);
    usage.connects = options && usage.connects?.concat(options);
  }
}

function noteMember(usage: Usage, node: MemberExpression, parents: AnyNode[], matches: Matcher, isForeign: Kind): void {
  const name = nameIn(node);
  const [parent] = parents;
  if (name === undefined) {
    usage.anyMethod ||= mayFetchMethod(node, parent, matches);
    return;
  }
  usage.names.add(name);
  const isDefined = parent.type === "AssignmentExpression" && parent.left === node;
  if (!isDefined && !(name === "connect" && matches(node.object, isForeign)))
    noteUse(usage, name, argumentsOf(node, parents));
}

/** A method that is taken out of its object may be given anything. */
function notePattern(usage: Usage, { properties }: ObjectPattern): void {
  for (const entry of properties) {
    const name = entry.type === "Property" ? nameIn(entry as Property) : "";
    usage.anyMethod ||= name === undefined;
    usage.names.add(name ?? "");
    noteUse(usage, name ?? "");
  }
}

/** `scripts` are the app and its modules, before any syntax is lowered. */
export function readUsage(scripts: string | string[]): Usage {
  const usage: Usage = {
    names: new Set(),
    connects: [],
    formats: { print: [], number: [], scroll: [], time: [] },
    anyMethod: false,
    anyEvent: false,
    hidesPins: false,
    printsNumbers: false,
    printsFields: false,
    showsSeconds: false,
  };
  const [app, ...modules] = [scripts].flat();
  // A sensor's module has a `connect` too. It cannot be the driver's, unless one of the modules may hand that on.
  const mayHandOn = modules.some((code) => code.includes(MODULE_NAME));
  const isForeign: Kind = (value) => !mayHandOn && ![undefined, MODULE_NAME].includes(requiredBy(value) as string);
  for (const program of [app, ...modules].map((code) => parseScript(code))) {
    const variables = withChildScopes(scopesOf(program)).flatMap((scope) => scope.variables);
    const matches = matcherFor(variables);
    usage.hidesPins ||= variables.some(({ name }) => PinName.PATTERN.test(name));
    fullAncestor(program, (node, _state, ancestors) => {
      if (node.type === "MemberExpression" && node.property.type !== "PrivateIdentifier")
        noteMember(usage, node, ancestors.slice(-3, -1).reverse(), matches, isForeign);
      if (node.type === "ObjectPattern") notePattern(usage, node);
      if (node.type === "Literal" && typeof node.value === "string") usage.names.add(node.value);
      if (node.type === "TemplateLiteral") usage.names.add(node.quasis[0].value.cooked ?? "");
      if (node.type === "Property") usage.names.add(nameIn(node as Property) ?? "");
      if (node.type === "Identifier" && CODE_MAKERS.includes(node.name)) usage.anyMethod = true;
    });
  }
  return usage;
}
