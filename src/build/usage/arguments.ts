// What can be told of an argument from its text alone.
import type { AnyNode, CallExpression, NewExpression } from "acorn";
import type { Argument } from "../../device/plan/uses.js";
import { calledName, keyOf, stringOf } from "../syntax/nodes.js";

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

function valueOf(node: AnyNode): unknown {
  if (node.type === "Literal") return node.value;
  if (node.type === "Identifier") return PinName.PATTERN.test(node.name) ? new PinName(node.name) : COMPUTED;
  if (node.type === "ArrayExpression") return whole(node.elements.map((each) => (each ? valueOf(each) : COMPUTED)));
  if (node.type === "ObjectExpression") return whole(entriesOf(node));
  const operand = node.type === "UnaryExpression" && node.operator === "!" ? valueOf(node.argument) : COMPUTED;
  return operand === COMPUTED || operand instanceof PinName ? COMPUTED : !operand;
}

/** The entries of an object that is written out, with all its names. */
function entriesOf(node: AnyNode): Record<string, unknown> | undefined {
  if (node.type !== "ObjectExpression") return undefined;
  const entries = node.properties.map((entry) =>
    entry.type === "Property" ? [keyOf(entry), valueOf(entry.value)] : [],
  );
  return entries.every(([name]) => name !== undefined) ? Object.fromEntries(entries) : undefined;
}

function isPlainlyString(node: AnyNode | undefined): boolean {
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

function isPlainText(node: AnyNode): boolean {
  const isPlain = (text?: string | null): boolean => /^[\0-\x7f°]*$/.test(text ?? "\xff");
  if (node.type === "TemplateLiteral")
    return node.quasis.every(({ value }) => isPlain(value.cooked)) && node.expressions.every(isPlainText);
  if (node.type === "ConditionalExpression") return isPlainText(node.consequent) && isPlainText(node.alternate);
  if (node.type === "BinaryExpression" && node.operator === "+")
    return isPlainText(node.left) && isPlainText(node.right);
  return isPlainlyNumber(node) || calledName(node) === "toFixed" || isPlain(stringOf(node));
}

function argumentOf(node: AnyNode): Argument {
  const entries = entriesOf(node);
  if (entries) return { type: "object", value: entries };
  if (isPlainlyString(node)) return { type: "string", value: stringOf(node), isPlainText: isPlainText(node) };
  return isPlainlyNumber(node) ? { type: "number", value: node.type === "Literal" ? node.value : undefined } : {};
}

/** Nothing, if a spread hides how many there are. */
export function argumentsOf(call: CallExpression | NewExpression): Argument[] | undefined {
  return call.arguments.some(({ type }) => type === "SpreadElement") ? undefined : call.arguments.map(argumentOf);
}
