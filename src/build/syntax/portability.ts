// The strict check of the driver's own text: nothing in it may need lowering or hoisting.
import type { AnyNode, Node, Program } from "acorn";
import { full } from "acorn-walk";
import type { GlobalScope } from "eslint-scope";
import { LACKING_NAMES } from "./builtins.js";
import { findEarlyUses, scopesOf, statementsOf, withChildScopes } from "./hoisting.js";
import { parseScript } from "./parse.js";

export interface Obstacle {
  what: string;
  line: number;
  /** From 0. */
  column: number;
}

const UNSUPPORTED_NODES: Record<string, string> = {
  LabeledStatement: "a label",
  AssignmentPattern: "a default value",
  ObjectPattern: "destructuring",
  ArrayPattern: "destructuring",
  SpreadElement: "spread",
  RestElement: "a rest parameter",
  ChainExpression: "?.",
  PropertyDefinition: "a class field",
  StaticBlock: "a static block",
  TaggedTemplateExpression: "a tagged template",
  WithStatement: "with",
  ImportExpression: "import()",
  MetaProperty: "a meta property",
};
const UNSUPPORTED_OPERATORS = ["**", "**=", "??=", "||=", "&&="];

function obstacle(what: string, node: Pick<Node, "loc">): Obstacle {
  return { what, line: node.loc!.start.line, column: node.loc!.start.column };
}

function describeUnsupported(node: AnyNode): string | undefined {
  if (Object.hasOwn(UNSUPPORTED_NODES, node.type)) return UNSUPPORTED_NODES[node.type];
  if ("operator" in node && UNSUPPORTED_OPERATORS.includes(node.operator)) return node.operator;
  if ("async" in node && node.async) return "async";
  if ("generator" in node && node.generator) return "a generator";
  if ("bigint" in node) return "a BigInt";
  if ("key" in node && "computed" in node && node.computed) return "a computed key";
  if ("key" in node && node.key.type === "PrivateIdentifier") return "a private name";
  // A closure over one in a loop silently sees the last value.
  if (node.type === "VariableDeclaration" && node.kind !== "var") return node.kind;
  if (node.type === "MemberExpression" && node.object.type === "Identifier" && node.property.type === "Identifier") {
    const name = `${node.object.name}.${node.property.name}`;
    if (!node.computed && LACKING_NAMES.includes(name)) return name;
  }
  return undefined;
}

function findSyntax(program: Program): Obstacle[] {
  const found: Obstacle[] = [];
  full(program, (node) => {
    const what = describeUnsupported(node);
    if (what) found.push(obstacle(what, node));
  });
  return found;
}

function findHoisting(program: Program, globalScope: GlobalScope): Obstacle[] {
  const lateFunctions = withChildScopes(globalScope).flatMap((scope) => {
    const statements = statementsOf(scope.block as AnyNode);
    const firstCode = statements.findIndex((node) => node.type !== "FunctionDeclaration" && !("directive" in node));
    return statements.filter(
      (node, index) => node.type === "FunctionDeclaration" && firstCode >= 0 && index > firstCode,
    );
  });
  return [
    ...findEarlyUses(program, globalScope).map(({ use }) =>
      obstacle(`${use.name} used where its declaration may not have run`, use),
    ),
    ...lateFunctions.map((node) => obstacle("a function declared below code that may call it", node)),
  ];
}

/** Any global but those allowed is an obstacle too. */
export function findObstacles(code: string, allowedGlobals: readonly string[]): Obstacle[] {
  const program = parseScript(code);
  const globalScope = scopesOf(program);
  const globals = globalScope.through
    .filter(({ identifier }) => !allowedGlobals.includes(identifier.name))
    .map(({ identifier }) => obstacle(identifier.name, identifier));
  return [...findSyntax(program), ...globals, ...findHoisting(program, globalScope)];
}
