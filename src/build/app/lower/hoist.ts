// Espruino hoists nothing. A declaration is moved up only if its name may be used before it has run.
import type { AnyNode } from "acorn";
import type { Reference, Scope, Variable } from "eslint-scope";
import type MagicString from "magic-string";
import { findEarlyUses, statementsOf } from "../../syntax/hoisting.js";
import { calledName, startOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

/** These call none of the file's functions before they return. */
const DEFERRING = ["setTimeout", "setInterval", "setWatch", "on", "then", "require"];

function isDeferred(script: Script, node: AnyNode): boolean {
  return DEFERRING.includes(calledName(script.parentOf(node)) ?? "");
}

/** The outermost function inside `home` that holds a use, or nothing if `home` itself does. */
function holderOf({ from }: Reference, home: Scope): Scope | undefined {
  let holder: Scope | undefined;
  for (let scope = from.variableScope; scope !== home && scope.upper; scope = scope.upper.variableScope) holder = scope;
  return holder;
}

/** For each function, where the first call starts that might reach it as a callback or a method. */
function firstCallsAfter(script: Script, closures: AnyNode[]): Map<AnyNode, number> {
  const calls = script
    .all("CallExpression", "NewExpression")
    .filter((call) => !DEFERRING.includes(calledName(call) ?? ""));
  const isCall = new Set<AnyNode>(calls);
  const earliest = new Map<AnyNode, number>();
  const found = new Map<AnyNode, number>();
  for (const node of [...calls, ...closures].sort((a, b) => b.end - a.end)) {
    const home = script.functionAround(node);
    const start = earliest.get(home) ?? Infinity;
    if (isCall.has(node)) earliest.set(home, Math.min(start, node.start));
    else found.set(node, Math.max(start, node.start));
  }
  return found;
}

/** For each function, the first position in the function or file around it at which it may run. */
function firstRuns(script: Script): Map<Scope, number> {
  const scopes = script.scopes.slice(1).filter((scope) => scope.type === "function");
  const firstCalls = firstCallsAfter(
    script,
    scopes.map(({ block }) => block as AnyNode),
  );
  const declared = new Map(declarationsOf(script, "FunctionName").map((each) => [each.declaration, each.variable]));
  const starts: [position: number, scope: Scope][] = [];
  const callees = new Map<Scope, Scope[]>(scopes.map((scope) => [scope, []]));
  for (const scope of scopes) {
    const closure = scope.block as AnyNode;
    const parent = script.parentOf(closure);
    const named = parent.type === "VariableDeclarator" ? script.variableOf(parent.id) : declared.get(closure);
    if (!named && !isDeferred(script, closure)) starts.push([firstCalls.get(closure)!, scope]);
    for (const use of named?.references ?? []) {
      if (!use.isRead() || isDeferred(script, use.identifier as AnyNode)) continue;
      const holder = holderOf(use, scope.upper!.variableScope);
      if (holder) callees.get(holder)?.push(scope);
      else starts.push([(use.identifier as AnyNode).start, scope]);
    }
  }
  const runs = new Map<Scope, number>();
  for (const [position, first] of starts.sort(([a], [b]) => a - b)) {
    const reached = new Set([first]);
    for (const scope of reached) {
      if (runs.has(scope)) continue;
      runs.set(scope, position);
      for (const callee of callees.get(scope)!) reached.add(callee);
    }
  }
  return runs;
}

/** Whether a variable may be used before the code of its function or file has come to `position`. */
function isUsedBefore(script: Script, variable: Variable, position: number): boolean {
  const runs = script.remembered(firstRuns, () => firstRuns(script));
  return variable.references.some((use) => {
    const holder = holderOf(use, variable.scope.variableScope);
    return (holder ? (runs.get(holder) ?? Infinity) : (use.identifier as AnyNode).start) < position;
  });
}

function declarationsOf(script: Script, type: string): { variable: Variable; declaration: AnyNode }[] {
  return script.scopes
    .filter((scope) => scope.type !== "function-expression-name")
    .flatMap(({ variables }) => variables)
    .flatMap((variable) =>
      variable.defs.filter((def) => def.type === type).map(({ node }) => ({ variable, declaration: node as AnyNode })),
    );
}

/** Of two functions with one name, the second counts from the start. */
export function dropReplacedFunctions(script: Script, text: MagicString): void {
  let droppedTo = 0;
  for (const { variable, declaration } of declarationsOf(script, "FunctionName").sort(
    (a, b) => a.declaration.start - b.declaration.start,
  )) {
    const last = variable.defs.findLast(({ type }) => type === "FunctionName")!.node as AnyNode;
    if (last === declaration || declaration.start < droppedTo || !isUsedBefore(script, variable, last.start)) continue;
    text.update(declaration.start, declaration.end, `;${script.textOf(declaration).replace(/[^\n]/g, "")}`);
    droppedTo = declaration.end;
  }
}

export function hoistFunctions(script: Script, text: MagicString): void {
  const moved = new Set<AnyNode>();
  for (const { variable, declaration } of declarationsOf(script, "FunctionName")) {
    const block = script.parentOf(declaration);
    if (block.type !== "Program" && block.type !== "BlockStatement") continue;
    const firstCode = script.remembered(block, () =>
      block.body.find((node) => node.type !== "FunctionDeclaration" && !("directive" in node)),
    );
    if (!firstCode || firstCode.start > declaration.start || !isUsedBefore(script, variable, declaration.start))
      continue;
    if (script.ancestorsOf(declaration).some((outer) => moved.has(outer))) continue;
    // The semicolon keeps the statements on either side of the gap apart.
    text.appendLeft(declaration.start, ";").move(declaration.start, declaration.end, startOf(block.body));
    moved.add(declaration);
  }
}

export function hoistVariables(script: Script, text: MagicString): void {
  const uses = findEarlyUses(script.program, script.scopes[0].upper as never);
  const early = new Set(uses.map(({ use }) => script.variableOf(use)));
  for (const { variable, declaration } of declarationsOf(script, "Variable")) {
    const statement = script.parentOf(declaration);
    if (declaration !== variable.defs[0].node || !("kind" in statement) || statement.kind !== "var") continue;
    if (early.has(variable) || isUsedBefore(script, variable, declaration.start))
      text.appendLeft(startOf(statementsOf(variable.scope.block as AnyNode)), `var ${variable.name};`);
  }
}
