// Gives a variable to each long value that is used often, which no minifier does.
import type { AnyNode, Identifier, Node } from "acorn";
import { findNodeAt, full } from "acorn-walk";
import MagicString from "magic-string";
import { contains } from "../syntax/nodes.js";
import { parseModule } from "../syntax/parse.js";
import { lastingVariables } from "./rewrites.js";
import { findSetUp } from "./scopes.js";

const GLOBALS = ["Array", "Math", "Object", "Uint8Array", "Uint16Array"];
const UNDEFINED = "void 0";
/** An alias that lasts takes a block of memory, so it must save this many bytes. */
const MIN_LASTING_SAVING = 12;

/** A piece of the code that an alias could stand for. A property's takes brackets in place of its dot. */
interface Use extends Pick<Node, "start" | "end"> {
  value: string;
  isProperty?: boolean;
}

function globalUse(node: AnyNode): Use | undefined {
  if (node.type === "Identifier" && GLOBALS.includes(node.name)) return { ...node, value: node.name };
  const isUndefined = node.type === "UnaryExpression" && node.operator === "void" && node.argument.type === "Literal";
  return isUndefined ? { ...node, value: UNDEFINED } : undefined;
}

function stringUse(node: AnyNode): Use | undefined {
  return node.type === "Literal" && typeof node.value === "string" ? { ...node, value: node.raw! } : undefined;
}

function textUse(node: AnyNode, keptNames: string[]): Use | undefined {
  if (node.type !== "MemberExpression" || node.computed) return stringUse(node);
  const { name, start, end } = node.property as Identifier;
  return keptNames.includes(name) ? undefined : { start: start - 1, end, value: `"${name}"`, isProperty: true };
}

function initialOf(value: string): string {
  return value === UNDEFINED ? "" : `=${value}`;
}

/** The uses of each value whose alias would save at least so many bytes. */
function findAliases(root: AnyNode, useIn: (node: AnyNode) => Use | undefined, minSaving: number): Map<string, Use[]> {
  const usesOf = new Map<string, Use[]>();
  full(root, (node) => {
    const use = useIn(node);
    if (use) usesOf.set(use.value, [...(usesOf.get(use.value) ?? []), use]);
  });
  const saving = ([value, uses]: [string, Use[]]): number =>
    uses.reduce((sum, use) => sum + use.end - use.start - (use.isProperty ? "[a]" : "a").length, 0) -
    `a${initialOf(value)},`.length;
  return new Map([...usesOf].filter((entry) => saving(entry) >= minSaving));
}

/** Puts the aliases in place, and gives their declarators. */
function useAliases(edited: MagicString, aliases: Map<string, Use[]>): string[] {
  return [...aliases].map(([value, uses]) => {
    const name = `alias${uses[0].start}`;
    for (const { start, end, isProperty } of uses) edited.update(start, end, isProperty ? `[${name}]` : ` ${name} `);
    return name + initialOf(value);
  });
}

/**
 * Texts and property names get aliases only in setting up, where they cost no memory and little time. A global gets one
 * that lasts only if the lasting code alone makes that worth it. So does each text in the `hottest` function, where
 * making the string anew at each call is slow.
 */
export function withAliases(code: string, mangledProperties: string[], hottest?: string): string {
  const edited = new MagicString(code);
  const program = parseModule(code);
  const setUp = findSetUp(program).arguments[0] as AnyNode & { body: Node };
  // Espruino finds a typed array's `length` only after a dot.
  const keptNames = ["length", ...mangledProperties];
  const outside = (node: AnyNode): Use | undefined => (contains(setUp, node) ? undefined : globalUse(node));
  const worthLasting = [...findAliases(program, outside, MIN_LASTING_SAVING).keys()];
  const { declarations } = lastingVariables(program);
  const hotFunction = declarations.find(({ id }) => (id as Identifier).name === hottest);
  if (hotFunction) full(hotFunction, (node) => void (stringUse(node) && worthLasting.push(stringUse(node)!.value)));
  const lastingUse = (node: AnyNode): Use | undefined => {
    const use = globalUse(node) ?? stringUse(node);
    return use && worthLasting.includes(use.value) ? use : undefined;
  };
  const lasting = findAliases(program, lastingUse, -Infinity);
  const passing = findAliases(
    setUp,
    (node) => (lastingUse(node) ? undefined : (globalUse(node) ?? textUse(node, keptNames))),
    1,
  );
  // Before the first use, and so among the hot names: Espruino finds each sooner than it would the global.
  const firstUser = declarations.find((each) =>
    findNodeAt(each, undefined, undefined, (_type, node) => !!lastingUse(node as AnyNode)),
  );
  if (lasting.size) edited.appendLeft((firstUser ?? declarations[0]).start, `${useAliases(edited, lasting)},`);
  if (passing.size) edited.appendLeft(setUp.body.start + 1, `var ${useAliases(edited, passing)};`);
  return edited.toString();
}
