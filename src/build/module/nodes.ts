// What can be told of an expression from its text alone.
import type { AnyNode, MemberExpression, Property } from "acorn";

const STRING_METHODS = ["toString", "toFixed", "toUpperCase", "toLowerCase", "padStart", "padEnd", "join", "substr"];

/** Stands for a value that is known only on the board. */
export const COMPUTED = Symbol("computed");

/** Stands for one of the board's pins, such as D18. */
export class PinName {
  static readonly PATTERN = /^[A-H]\d\d?$/;
  constructor(readonly name: string) {}
}

/** The name in `a.name`, `a["name"]` or `{name: a}`, unless it is computed. */
export function nameIn(node: MemberExpression | Property): string | undefined {
  const name = node.type === "Property" ? node.key : node.property;
  if (name.type === "Literal") return String(name.value);
  return !node.computed && name.type === "Identifier" ? name.name : undefined;
}

function whole(parts: object | undefined): unknown {
  return parts && !Object.values(parts).includes(COMPUTED) ? parts : COMPUTED;
}

export function valueOf(node: AnyNode): unknown {
  if (node.type === "Literal") return node.value;
  if (node.type === "Identifier") return PinName.PATTERN.test(node.name) ? new PinName(node.name) : COMPUTED;
  if (node.type === "ArrayExpression") return whole(node.elements.map((each) => (each ? valueOf(each) : COMPUTED)));
  if (node.type === "ObjectExpression") return whole(entriesOf(node));
  const operand = node.type === "UnaryExpression" && node.operator === "!" ? valueOf(node.argument) : COMPUTED;
  return operand === COMPUTED || operand instanceof PinName ? COMPUTED : !operand;
}

/** The entries of an object that is written out, with all its names. */
export function entriesOf(node: AnyNode): Record<string, unknown> | undefined {
  if (node.type !== "ObjectExpression") return undefined;
  const entries = node.properties.map((entry) =>
    entry.type === "Property" ? [nameIn(entry), valueOf(entry.value)] : [],
  );
  return entries.every(([name]) => name !== undefined) ? Object.fromEntries(entries) : undefined;
}

export function isPlainlyString(node: AnyNode | undefined): boolean {
  switch (node?.type) {
    case "Literal":
      return typeof node.value === "string";
    case "TemplateLiteral":
      return true;
    case "BinaryExpression":
      return node.operator === "+" && (isPlainlyString(node.left) || isPlainlyString(node.right));
    case "ConditionalExpression":
      return isPlainlyString(node.consequent) && isPlainlyString(node.alternate);
    case "CallExpression": {
      const { callee } = node;
      if (callee.type !== "MemberExpression") return callee.type === "Identifier" && callee.name === "String";
      const method = nameIn(callee) ?? "";
      // Lowering turns a template into concat.
      return STRING_METHODS.includes(method) || (method === "concat" && isPlainlyString(callee.object));
    }
    default:
      return false;
  }
}

export function isPlainlyNumber(node: AnyNode): boolean {
  if (node.type === "BinaryExpression") return node.operator !== "+";
  return node.type === "UpdateExpression" || (node.type === "Literal" && typeof node.value === "number");
}

/** The name in `require("name")`. */
export function requiredBy(node: AnyNode | null | undefined): unknown {
  const isRequire =
    node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
  return isRequire && node.arguments[0]?.type === "Literal" ? node.arguments[0].value : undefined;
}
