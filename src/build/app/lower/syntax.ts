// The syntax that Espruino lacks or gets wrong, each with the transforms of Babel's that remove it.
import type * as Babel from "@babel/core";
import type { AnyNode } from "acorn";
import type { Scope } from "eslint-scope";
import { onlyAt, type Transform } from "../babel.js";
import { contains, isFunction } from "../../syntax/nodes.js";
import type { Script } from "../script.js";
import { brokenClasses } from "./classes.js";

/** Gives the transforms, if the script needs them. */
type Lowering = (script: Script, isMain: boolean) => Transform[] | undefined;
type Test = (node: AnyNode, script: Script) => unknown;

function where(isFound: Test, ...transforms: Transform[]): Lowering {
  return (script) => (script.nodes.some((node) => isFound(node, script)) ? transforms : undefined);
}

function isType(...types: AnyNode["type"][]): Test {
  return (node) => types.includes(node.type);
}

function hasOperator(...operators: string[]): Test {
  return (node) => "operator" in node && operators.includes(node.operator);
}

/** An arrow function keeps its `this` only if the lexer meets the word, and a template is one token. */
function hidesThis(template: AnyNode, script: Script): boolean {
  const isInArrow = script.ancestorsOf(template).find(isFunction)?.type === "ArrowFunctionExpression";
  return isInArrow && script.all("ThisExpression").some((node) => contains(template, node));
}

/** Espruino undoes a template's escapes first, and then finds the end of each `${}` by counting braces. */
function isBrokenTemplate(node: AnyNode, script: Script): boolean {
  if (node.type !== "TemplateLiteral") return node.type === "TaggedTemplateExpression";
  const isMisread = (inner: AnyNode): boolean =>
    /[{}`]/.test(script.textOf(inner)) && node.expressions.some((expression) => contains(expression, inner));
  return (
    hidesThis(node, script) ||
    node.quasis.some(({ value }) => value.cooked?.includes("${")) ||
    node.expressions.some((expression) => script.textOf(expression).includes("\\")) ||
    script.all("Literal", "TemplateElement").some(isMisread)
  );
}

/** `"" + date` would call `valueOf`, and Espruino's `concat` drops `undefined`. */
function stringParts({ types }: typeof Babel): Babel.PluginObj {
  return {
    visitor: {
      TemplateLiteral({ node, parent }) {
        if (parent.type === "TaggedTemplateExpression") return;
        node.expressions = node.expressions.map((part) =>
          types.callExpression(types.identifier("String"), [part as never]),
        );
      },
    },
  };
}

/** On Espruino an arrow function has `arguments` of its own. */
function borrowsArguments(node: AnyNode, script: Script): boolean {
  if (node.type !== "Identifier" || node.name !== "arguments" || !script.variableOf(node)) return false;
  const functions = script.ancestorsOf(node).filter(isFunction);
  return functions[0]?.type === "ArrowFunctionExpression" && functions.some(({ type }) => !type.startsWith("Arrow"));
}

/**
 * A loop has one variable for all its passes, and a switch has no scope. A block's scope is made by its first `let`,
 * and a function that is declared there again keeps the scope that it had.
 */
function isBrokenScope(scope: Scope, script: Script): boolean {
  const variables = scope.variables.filter(({ defs }) => defs[0]?.type === "Variable");
  if (!variables.length || !["for", "switch", "block"].includes(scope.type)) return false;
  const closures = variables
    .flatMap(({ references }) => references)
    .flatMap(({ identifier }) => script.ancestorsOf(identifier as AnyNode).filter(isFunction))
    .filter((closure) => contains(scope.block as AnyNode, closure));
  const firstLet = (variables[0].identifiers[0] as AnyNode).start;
  return (
    scope.type === "switch" ||
    closures.some(({ type, start }) => scope.type === "for" || type === "FunctionDeclaration" || start < firstLet)
  );
}

/** Whether it is in a function that is to become a state machine, which takes neither `let` nor `for…of`. */
function isInGenerator(node: AnyNode, script: Script): boolean {
  return Boolean(script.ancestorsOf(node).find(isFunction)?.generator);
}

function isObjectSpread(node: AnyNode, script: Script): boolean {
  return /^(Spread|Rest)Element$/.test(node.type) && script.parentOf(node).type.startsWith("Object");
}

function lowerClasses(script: Script, isMain: boolean): Transform[] | undefined {
  const starts = brokenClasses(script, isMain).map(({ start }) => start);
  return starts.length ? [onlyAt("classes", starts)] : undefined;
}

/** A stage is one pass of Babel's. It may write syntax that only a later one removes. */
const STAGES: Lowering[][] = [
  [
    where(isType("MetaProperty"), "new-target"),
    // 2v16 has no fields, and on 2v29 all instances share a field's value.
    where(
      isType("PropertyDefinition", "StaticBlock", "PrivateIdentifier"),
      "class-static-block",
      "class-properties",
      "private-methods",
    ),
    where(hasOperator("&&=", "||=", "??="), "logical-assignment-operators"),
    where(isType("ChainExpression"), "optional-chaining"),
    where((node) => node.type === "CatchClause" && !node.param, "optional-catch-binding"),
    where(isObjectSpread, ["object-rest-spread", { useBuiltIns: true }]),
    where(hasOperator("**", "**="), "exponentiation-operator"),
  ],
  [where(isBrokenTemplate, stringParts, "template-literals")],
  [lowerClasses],
  [where((node) => isFunction(node) && node.async, "async-to-generator")],
  [
    where(borrowsArguments, "arrow-functions"),
    where((node) => isFunction(node) && node.params.some(({ type }) => type !== "Identifier"), "parameters"),
    where((node, script) => node.type === "ForOfStatement" && isInGenerator(node, script), "for-of"),
    where(isType("SpreadElement"), "spread"),
    where(isType("ObjectPattern", "ArrayPattern"), ["destructuring", { useBuiltIns: true }]),
    where((node) => node.type === "Property" && node.computed, "computed-properties"),
  ],
  [(script) => (script.scopes.some((scope) => isBrokenScope(scope, script)) ? ["block-scoping"] : undefined)],
  [
    where(
      (node, script) => node.type === "VariableDeclaration" && node.kind !== "var" && isInGenerator(node, script),
      "block-scoping",
    ),
  ],
  // Only an async function leads here: the app's own generators are refused.
  [where((node) => isFunction(node) && node.generator, "regenerator")],
];

/** The transforms that the script needs next, if any. */
export function nextTransforms(script: Script, isMain: boolean): Transform[] | undefined {
  for (const stage of STAGES) {
    const transforms = stage.flatMap((lowering) => lowering(script, isMain) ?? []);
    if (transforms.length) return transforms;
  }
  return undefined;
}
