// The syntax that Espruino lacks or gets wrong, each with the transforms of SWC's that remove it.
import type { AnyNode } from "acorn";
import type { Scope } from "eslint-scope";
import { contains, isFunction } from "../../syntax/nodes.js";
import type { Edit, Script } from "../script.js";
import { classesOf, soundClasses } from "./classes.js";
import { prepareFields, renamePrivateNames } from "./fields.js";
import { sparing } from "./native-classes.js";
import {
  countThroughLists,
  declareInBody,
  guardConstants,
  isInGenerator,
  stringifyParts,
  unwrapOptionalCallees,
} from "./preparations.js";
import { transform } from "./transform.js";

/** One pass of SWC's. It gives nothing if the script does not need it. */
type Stage = (script: Script, isMain: boolean) => Script | undefined;
type Test = (node: AnyNode, script: Script) => unknown;
type Need = [isFound: Test, ...transforms: string[]];

/** Runs the transforms for the syntax that is found, through `run` if they take more than SWC alone. */
function stage(needs: Need[], run = transform): Stage {
  return (script) => {
    const found = needs.filter(([isFound]) => script.nodes.some((node) => isFound(node, script)));
    return found.length
      ? run(
          script,
          found.flatMap(([, ...transforms]) => transforms),
        )
      : undefined;
  };
}

function after(...edits: Edit[]): typeof transform {
  return (script, transforms) => transform(script.after(...edits), transforms);
}

function isType(...types: AnyNode["type"][]): Test {
  return (node) => types.includes(node.type);
}

function hasOperator(...operators: string[]): Test {
  return (node) => "operator" in node && operators.includes(node.operator);
}

/** An arrow function keeps its `this` only if the lexer meets the word, and a template is one token. */
function hidesThis(template: AnyNode, script: Script): boolean {
  const isInArrow = script.functionAround(template).type === "ArrowFunctionExpression";
  return isInArrow && script.below(template, "ThisExpression").length > 0;
}

/** Espruino undoes a template's escapes first, and then finds the end of each `${}` by counting braces. */
function isBrokenTemplate(node: AnyNode, script: Script): boolean {
  if (node.type !== "TemplateLiteral") return node.type === "TaggedTemplateExpression";
  const isMisread = (inner: AnyNode): boolean =>
    (inner.type === "Literal" || script.parentOf(inner) !== node) && /[{}`]/.test(script.textOf(inner));
  return (
    hidesThis(node, script) ||
    node.quasis.some(({ value }) => value.cooked?.includes("${")) ||
    node.expressions.some((expression) => script.textOf(expression).includes("\\")) ||
    script.below(node, "Literal", "TemplateElement").some(isMisread)
  );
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

function isObjectSpread(node: AnyNode, script: Script): boolean {
  return /^(Spread|Rest)Element$/.test(node.type) && script.parentOf(node).type.startsWith("Object");
}

function lowerClasses(script: Script, isMain: boolean): Script | undefined {
  const sound = soundClasses(script, isMain);
  if (sound.length === classesOf(script).length) return undefined;
  return sparing(script, sound, (rest) => transform(rest, ["classes"]));
}

function lowerScopes(script: Script): Script | undefined {
  const needsVar = (node: AnyNode): boolean =>
    (node.type === "ForOfStatement" || (node.type === "VariableDeclaration" && node.kind !== "var")) &&
    isInGenerator(node, script);
  if (!script.scopes.some((scope) => isBrokenScope(scope, script)) && !script.nodes.some(needsVar)) return undefined;
  return after(guardConstants, countThroughLists)(script, ["block-scoping"]);
}

/** A stage may write syntax that only another one removes. */
const STAGES: Stage[] = [
  stage([[isType("ChainExpression"), "optional-chaining"]], after(unwrapOptionalCallees)),
  // 2v16 has no fields, and on 2v29 all instances share a field's value.
  stage(
    [[isType("PropertyDefinition", "StaticBlock", "PrivateIdentifier"), "class-static-block", "class-properties"]],
    after(renamePrivateNames, prepareFields),
  ),
  stage([
    [isType("MetaProperty"), "new-target"],
    [hasOperator("&&=", "||=", "??="), "logical-assignment-operators"],
    [(node) => node.type === "CatchClause" && !node.param, "optional-catch-binding"],
    [hasOperator("**", "**="), "exponentiation-operator"],
  ]),
  stage([[isBrokenTemplate, "template-literals"]], after(stringifyParts)),
  lowerClasses,
  stage([[(node) => isFunction(node) && node.async, "async-to-generator"]]),
  stage(
    [
      [isObjectSpread, "object-rest-spread"],
      [borrowsArguments, "arrow-functions"],
      [(node) => isFunction(node) && node.params.some(({ type }) => type !== "Identifier"), "parameters"],
      [isType("SpreadElement"), "spread"],
      [isType("ObjectPattern", "ArrayPattern"), "destructuring"],
      [(node) => node.type === "Property" && node.computed, "computed-properties"],
    ],
    (script, transforms) => sparing(script, classesOf(script), (rest) => after(declareInBody)(rest, transforms)),
  ),
  lowerScopes,
  // Only an async function leads here: the app's own generators are refused.
  stage([[(node) => isFunction(node) && node.generator, "regenerator"]]),
];

/** The script after the first stage that it needs, if it needs any. */
export function afterNextStage(script: Script, isMain: boolean): Script | undefined {
  for (const run of STAGES) {
    const lowered = run(script, isMain);
    if (lowered) return lowered;
  }
  return undefined;
}
