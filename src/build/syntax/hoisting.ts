// Espruino hoists nothing: a name exists only once its declaration has run.
import type { AnyNode, Identifier, Node, Program } from "acorn";
import { ancestor } from "acorn-walk";
import { analyze, type GlobalScope, type Scope } from "eslint-scope";

export interface EarlyUse {
  use: Identifier;
  isFunction: boolean;
  /** The function or script that the name belongs to. */
  owner: AnyNode;
}

export function scopesOf(program: Program): GlobalScope {
  const sourceType = program.sourceType === "module" ? "module" : "commonjs";
  // Otherwise one `eval` would leave every name around it unresolved.
  return analyze(program as never, { ecmaVersion: 2022, sourceType, ignoreEval: true }).globalScope!;
}

export function statementsOf(owner: AnyNode): AnyNode[] {
  if (owner.type === "Program") return owner.body;
  return "body" in owner && (owner.body as AnyNode).type === "BlockStatement"
    ? (owner.body as { body: AnyNode[] }).body
    : [];
}

export function withChildScopes(scope: Scope): Scope[] {
  return [scope, ...scope.childScopes.flatMap(withChildScopes)];
}

/** For each `var`, the innermost statement around it that might not run. */
function branchesAround(program: Program): Map<Node, Node> {
  const branches = new Map<Node, Node>();
  ancestor(program, {
    VariableDeclaration(node, _state, ancestors) {
      const inFunction = ancestors.slice(ancestors.findLastIndex((outer) => "params" in outer) + 2);
      const branch = inFunction.findLast((inner, index) => {
        const outer = inFunction[index - 1] as AnyNode | undefined;
        return (
          outer &&
          outer.type !== "BlockStatement" &&
          !(outer.type === "ForStatement" && outer.init === inner) &&
          !("left" in outer && outer.left === inner)
        );
      });
      if (branch) branches.set(node, branch);
    },
  });
  return branches;
}

/** Uses of a name that may come before any of its declarations has run. */
export function findEarlyUses(program: Program, globalScope = scopesOf(program)): EarlyUse[] {
  const branches = branchesAround(program);
  return withChildScopes(globalScope).flatMap((scope) =>
    scope.variables.flatMap((variable) => {
      if (!variable.defs.length || variable.defs.some(({ type }) => type !== "Variable" && type !== "FunctionName"))
        return [];
      const early = variable.references.find(
        ({ identifier, from }) =>
          !variable.defs.some((definition) => {
            const use = identifier as unknown as Identifier;
            const branch = branches.get(definition.parent as unknown as Node);
            const isLater =
              from.variableScope !== scope.variableScope ||
              use.start >= (definition.name as unknown as Identifier).start;
            return isLater && (!branch || (use.start >= branch.start && use.end <= branch.end));
          }),
      );
      const isFunction = variable.defs[0].type === "FunctionName";
      return early
        ? [{ use: early.identifier as unknown as Identifier, isFunction, owner: scope.variableScope.block as AnyNode }]
        : [];
    }),
  );
}
