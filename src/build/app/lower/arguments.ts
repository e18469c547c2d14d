// Espruino makes `arguments` when the name is first missed, and keeps it as a variable, which inner functions then find.
import type { AnyNode, FunctionExpression } from "acorn";
import type { Scope } from "eslint-scope";
import type MagicString from "magic-string";
import { startOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

function usesArguments({ set }: Scope): boolean {
  const variable = set.get("arguments");
  return Boolean(variable?.references.length && !variable.defs.length);
}

/** Reading it from the global object passes the outer function's by, and gives the running function its own. */
export function ownArguments(script: Script, text: MagicString): void {
  const isGlobalHidden = script.scopes.some(({ set }) => set.has("global"));
  const claim = `${isGlobalHidden ? 'Function("return this")()' : "global"}.arguments;`;
  const users = script.scopes
    .slice(1)
    .filter(usesArguments)
    .map(({ block }) => (block as FunctionExpression).body);
  const bodies = new Set<AnyNode>(users);
  for (const body of users) {
    const start = startOf(body.body);
    const isInner = script.ancestorsOf(body).some((outer) => bodies.has(outer));
    if (isInner && !script.code.startsWith(claim, start)) text.appendLeft(start, claim);
  }
}
