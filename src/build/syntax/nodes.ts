// Small questions about syntax trees.
import type { AnyNode, Function as FunctionNode } from "acorn";

export function isFunction(node: AnyNode | null | undefined): node is AnyNode & FunctionNode {
  return Boolean(node && "params" in node);
}

export function isLoop(node: AnyNode): boolean {
  return /^(For|While|DoWhile)/.test(node.type);
}

export function contains(outer: Pick<AnyNode, "start" | "end">, inner: Pick<AnyNode, "start" | "end">): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The text of a string that is written out. */
export function stringOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && !node.expressions.length) return node.quasis[0].value.cooked ?? undefined;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The name of a member, a property or a method, if it is written out. */
export function keyOf(node: AnyNode): string | undefined {
  if (!("computed" in node)) return undefined;
  const key = node.type === "MemberExpression" ? node.property : node.key;
  if (key.type === "Literal") return String(key.value);
  return key.type === "Identifier" && !node.computed ? key.name : stringOf(key);
}

/** `name` in `name(…)` and in `object.name(…)`. */
export function calledName(node: AnyNode): string | undefined {
  if (node.type !== "CallExpression") return undefined;
  return node.callee.type === "Identifier" ? node.callee.name : keyOf(node.callee);
}

/** Where code may be added at the top of a file or a block. Espruino wants a directive such as "ram" first. */
export function startOf(statements: AnyNode[]): number {
  return statements.find((node) => !("directive" in node && node.directive))?.start ?? statements.at(-1)?.end ?? 0;
}

const STRING_METHODS = ["toString", "toFixed", "toUpperCase", "toLowerCase", "padStart", "padEnd", "join", "substr"];

/** Stands for a value that is known only on the board. */
export const COMPUTED = Symbol("computed");

/** Stands for one of the board's pins, such as D18. */
export class PinName {
  static readonly PATTERN = /^[A-H]\d\d?$/;
  constructor(readonly name: string) {}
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
    entry.type === "Property" ? [keyOf(entry), valueOf(entry.value)] : [],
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
      const method = keyOf(callee) ?? "";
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
export function requiredBy(node: AnyNode | null | undefined): string | undefined {
  const isRequire =
    node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
  return isRequire ? stringOf(node.arguments[0]) : undefined;
}
