// Espruino hoists nothing. A declaration is moved up only if its name may be used before it has run.
import type { AnyNode } from "acorn";
import type { Reference, Scope, Variable } from "eslint-scope";
import type MagicString from "magic-string";
import { findEarlyUses, statementsOf } from "../../syntax/hoisting.js";
import { calledName, contains, isFunction, startOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

/** These call none of the file's functions before they return. */
const DEFERRING = ["setTimeout", "setInterval", "setWatch", "on", "then", "require"];

function isDeferred(script: Script, node: AnyNode): boolean {
  return DEFERRING.includes(calledName(script.parentOf(node)) ?? "");
}

/** Whether a variable may be used before the code of its function or file has come to `position`. */
function isUsedBefore(script: Script, variable: Variable, position: number): boolean {
  const home = variable.scope.variableScope;
  const seen = new Set<Scope>();

  function mayRun({ from, identifier }: Reference): boolean {
    if (from.variableScope === home) return (identifier as AnyNode).start < position;
    let outermost = from.variableScope;
    while (outermost.upper && outermost.upper.variableScope !== home) outermost = outermost.upper.variableScope;
    if (seen.has(outermost)) return false;
    seen.add(outermost);
    return mayBeCalled(outermost);
  }

  function mayBeCalled(scope: Scope): boolean {
    const closure = scope.block as AnyNode;
    const parent = script.parentOf(closure);
    const named =
      parent.type === "VariableDeclarator"
        ? script.variableOf(parent.id)
        : scope.upper!.variables.find(
            ({ defs }) => closure.type === "FunctionDeclaration" && defs.some(({ node }) => node === closure),
          );
    if (named)
      return named.references.some(
        (use) => use.isRead() && !isDeferred(script, use.identifier as AnyNode) && mayRun(use),
      );
    if (closure.start > position || isDeferred(script, closure)) return false;
    // It is a callback or a method, so any call from here on may reach it.
    return script
      .all("CallExpression", "NewExpression")
      .filter((call) => call.end >= closure.end && call.start < position && !DEFERRING.includes(calledName(call) ?? ""))
      .some((call) => (script.ancestorsOf(call).find(isFunction) ?? script.program) === (home.block as AnyNode));
  }

  return variable.references.some(mayRun);
}

function declarationsOf(script: Script, type: string): { variable: Variable; declaration: AnyNode }[] {
  return script.scopes
    .flatMap(({ variables }) => variables)
    .filter(({ defs, scope }) => defs[0]?.type === type && scope.type !== "function-expression-name")
    .map((variable) => ({ variable, declaration: variable.defs[0].node as AnyNode }));
}

export function hoistFunctions(script: Script, text: MagicString): void {
  const moved: AnyNode[] = [];
  for (const { variable, declaration } of declarationsOf(script, "FunctionName")) {
    const block = script.parentOf(declaration);
    if (block.type !== "Program" && block.type !== "BlockStatement") continue;
    const firstCode = block.body.find((node) => node.type !== "FunctionDeclaration" && !("directive" in node));
    if (!firstCode || firstCode.start > declaration.start || moved.some((outer) => contains(outer, declaration)))
      continue;
    if (!isUsedBefore(script, variable, declaration.start)) continue;
    // The semicolon keeps the statements on either side of the gap apart.
    text.appendLeft(declaration.start, ";").move(declaration.start, declaration.end, startOf(block.body));
    moved.push(declaration);
  }
}

export function hoistVariables(script: Script, text: MagicString): void {
  const early = findEarlyUses(script.program, script.scopes[0].upper as never).map(({ use }) => script.variableOf(use));
  for (const { variable, declaration } of declarationsOf(script, "Variable")) {
    const statement = script.parentOf(declaration);
    if (statement.type !== "VariableDeclaration" || statement.kind !== "var") continue;
    if (early.includes(variable) || isUsedBefore(script, variable, declaration.start))
      text.appendLeft(startOf(statementsOf(variable.scope.block as AnyNode)), `var ${variable.name};`);
  }
}
