// Reads which features an app uses. Whatever cannot be read from its text is kept.
import type { AnyNode, CallExpression, MemberExpression, Program } from "acorn";
import { fullAncestor } from "acorn-walk";
import type { Variable } from "eslint-scope";
import { scopesOf, withChildScopes } from "../syntax/hoisting.js";
import { parseScript } from "../syntax/parse.js";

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

export const METHODS = [
  "print",
  "number",
  "time",
  "icon",
  "raw",
  "clear",
  "scroll",
  "blink",
  "glyph",
  "brightness",
  "power",
  "backlight",
  "refresh",
  "close",
  "pressed",
];
const STRING_METHODS = ["toString", "toFixed", "toUpperCase", "toLowerCase", "padStart", "padEnd", "join", "substr"];
const LISTENER_ADDERS = ["on", "addListener", "prependListener"];
const DATA_LITERALS = ["ArrayExpression", "ObjectExpression", "Literal"];
const CODE_MAKERS = ["eval", "Function"];

function propertyName({ property, computed }: MemberExpression): string | undefined {
  if (computed) return property.type === "Literal" ? String(property.value) : undefined;
  return property.type === "Identifier" ? property.name : undefined;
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
      const method = propertyName(callee) ?? "";
      // Lowering turns a template into concat.
      return STRING_METHODS.includes(method) || (method === "concat" && isPlainlyString(callee.object));
    }
    default:
      return false;
  }
}

function isPlainlyNumber(node: AnyNode): boolean {
  if (node.type === "BinaryExpression") return node.operator !== "+";
  return node.type === "UpdateExpression" || (node.type === "Literal" && typeof node.value === "number");
}

/** The names that only ever hold a list, table or text that is written out in the app, and so never the panel. */
function dataTables(program: Program): Set<string> {
  const variables = withChildScopes(scopesOf(program)).flatMap((scope) => scope.variables);
  const isData = (variable: Variable): boolean =>
    variable.defs.every((definition) => definition.type === "Variable") &&
    variable.references.every((use) => !use.isWrite() || DATA_LITERALS.includes(use.writeExpr?.type ?? ""));
  const others = new Set(variables.filter((variable) => !isData(variable)).map(({ name }) => name));
  return new Set(variables.map(({ name }) => name).filter((name) => !others.has(name)));
}

/** Whether `object[key]` might give a method that is then called, here or elsewhere. */
function mayFetchMethod(node: MemberExpression, parent: AnyNode, tables: Set<string>): boolean {
  const isTable =
    node.object.type === "Identifier" ? tables.has(node.object.name) : DATA_LITERALS.includes(node.object.type);
  if (isTable || isPlainlyNumber(node.property)) return false;
  if (parent.type === "AssignmentExpression" && parent.left === node) return false;
  if (parent.type === "CallExpression" && parent.callee !== node && parent.callee.type === "MemberExpression") {
    // An argument of the panel's own methods is shown, not called.
    return !METHODS.includes(propertyName(parent.callee) ?? "");
  }
  return !["BinaryExpression", "UnaryExpression", "UpdateExpression", "IfStatement"].includes(parent.type);
}

function noteMember(usage: Usage, node: MemberExpression, parent: AnyNode, tables: Set<string>): void {
  const name = propertyName(node);
  if (name === undefined) {
    usage.anyMethod ||= mayFetchMethod(node, parent, tables);
    return;
  }
  usage.names.add(name);
  const call: CallExpression | undefined =
    parent.type === "CallExpression" && parent.callee === node ? parent : undefined;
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
    names: new Set(),
    anyMethod: false,
    anyEvent: false,
    anyOption: false,
    printsNumbers: false,
    printsFields: false,
  };
  const program = parseScript(code);
  const tables = dataTables(program);
  fullAncestor(program, (node, _state, ancestors) => {
    if (node.type === "MemberExpression") noteMember(usage, node, ancestors.at(-2)!, tables);
    if (node.type === "Literal" && typeof node.value === "string") usage.names.add(node.value);
    if (node.type === "Property")
      usage.names.add(node.key.type === "Literal" ? String(node.key.value) : (node.key as { name: string }).name);
    if (node.type === "Identifier" && CODE_MAKERS.includes(node.name)) usage.anyMethod = true;
  });
  return usage;
}
