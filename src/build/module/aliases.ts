// Gives a variable to each long value that is used often, which no minifier does.
import type { AnyNode, Identifier, Node } from "acorn";
import { findNodeAt, full } from "acorn-walk";
import MagicString from "magic-string";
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

function textUse(node: AnyNode, keptNames: string[]): Use | undefined {
  if (node.type === "Literal" && typeof node.value === "string") return { ...node, value: node.raw! };
  if (node.type !== "MemberExpression" || node.computed) return undefined;
  const { name, start, end } = node.property as Identifier;
  return keptNames.includes(name) ? undefined : { start: start - 1, end, value: `"${name}"`, isProperty: true };
}

/** Puts the aliases that are worth it in place, and gives their declarators. */
function alias(
  edited: MagicString,
  root: AnyNode,
  useIn: (node: AnyNode) => Use | undefined,
  minSaving: number,
): string[] {
  const usesOf = new Map<string, Use[]>();
  full(root, (node) => {
    const use = useIn(node);
    if (use) usesOf.set(use.value, [...(usesOf.get(use.value) ?? []), use]);
  });
  return [...usesOf].flatMap(([value, uses]) => {
    const name = `alias${uses[0].start}`;
    const initial = value === UNDEFINED ? "" : `=${value}`;
    const saved = uses.reduce((sum, use) => sum + use.end - use.start - (use.isProperty ? "[a]" : "a").length, 0);
    if (saved - `a${initial},`.length < minSaving) return [];
    for (const { start, end, isProperty } of uses) edited.update(start, end, isProperty ? `[${name}]` : ` ${name} `);
    return name + initial;
  });
}

/** Texts and property names get aliases only in setting up, where they cost no memory and little time. */
export function withAliases(code: string, mangledProperties: string[]): string {
  const edited = new MagicString(code);
  const program = parseModule(code);
  const setUp = findSetUp(program).arguments[0] as AnyNode & { body: Node };
  // Espruino finds a typed array's `length` only after a dot.
  const keptNames = ["length", ...mangledProperties];
  const lasting = alias(edited, program, globalUse, MIN_LASTING_SAVING);
  const passing = alias(edited, setUp, (node) => textUse(node, keptNames), 1);
  // As late as they may be, so that the hottest names stay first.
  const { declarations } = lastingVariables(program);
  const firstUser = declarations.find((each) =>
    findNodeAt(each, undefined, undefined, (_type, node) => !!globalUse(node as AnyNode)),
  );
  if (lasting.length) edited.appendLeft((firstUser ?? declarations[0]).start, `${lasting},`);
  if (passing.length) edited.appendLeft(setUp.body.start + 1, `var ${passing};`);
  return edited.toString();
}
