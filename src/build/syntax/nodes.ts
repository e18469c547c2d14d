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

/** The name in `require("name")`. */
export function requiredBy(node: AnyNode | null | undefined): string | undefined {
  const isRequire =
    node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
  return isRequire ? stringOf(node.arguments[0]) : undefined;
}
