// SWC renames variables as it likes. But the console, a module or a string may use a global, and `eval` any name around
// it. So those are listed in calls that go through SWC with the code, and show afterwards what each has become.
import type { AnyNode, Identifier } from "acorn";
import type { Scope, Variable } from "eslint-scope";
import type MagicString from "magic-string";
import { calledName, stringOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";
import { rename, usesOf } from "./names.js";

function namesIn({ variables }: Scope): string[] {
  return variables.filter(({ defs }) => defs.length).map(({ name }) => name);
}

/** Adds `mark("a,b", a, b)` as the last statement, and as the last argument of each `eval`. */
export function listNames(script: Script, text: MagicString, mark: string): void {
  const listing = (names: string[]): string => `${mark}("${names}",${names})`;
  for (const { identifier, from } of script.scopes[0].upper!.through) {
    const call = script.parentOf(identifier as AnyNode);
    if (identifier.name !== "eval" || call.type !== "CallExpression" || call.callee !== identifier) continue;
    const names: string[] = [];
    for (let scope = from as Scope; scope !== script.scopes[0]; scope = scope.upper!) names.push(...namesIn(scope));
    if (call.arguments.length === 1) text.appendLeft(call.end - 1, `,${listing([...new Set(names)])}`);
  }
  text.append(`\n;${listing(namesIn(script.scopes[0]))}`);
}

/** It also renames the globals that SWC has added, since one such as `ref` could hide another file's. */
export function restoreNames(output: Script, text: MagicString, mark: string): void {
  const kept = new Map<Variable | undefined, string>();
  const listed = new Set<AnyNode>();
  for (const call of output.all("CallExpression").filter((each) => calledName(each) === mark)) {
    const [first, ...uses] = call.arguments;
    const names = stringOf(first)!.split(",");
    uses.forEach((use, index) => kept.set(output.variableOf(use), names[index]));
    for (const use of uses) listed.add(use);
    const parent = output.parentOf(call);
    if (parent.type === "ExpressionStatement") text.remove(parent.start, parent.end);
    else text.remove(output.code.lastIndexOf(",", call.start), call.end);
  }
  const wanted = new Set([...kept].filter(([variable, name]) => variable?.name !== name).map(([, name]) => name));
  // A class has its name in two scopes.
  const keptByNode = new Map([...kept].map(([variable, name]) => [variable?.identifiers[0], name]));
  const added = output.scopes[0].variables.filter(
    (each) => each.defs.length && !kept.has(each) && each.name[0] !== "_",
  );
  for (const { identifiers, name } of added) keptByNode.set(identifiers[0], output.freshName(`_${name}$`));

  const newNames = new Map<Identifier, string>();
  for (const variable of output.scopes.flatMap(({ variables }) => variables).filter(({ defs }) => defs.length)) {
    const { name, identifiers } = variable;
    const newName = keptByNode.get(identifiers[0]) ?? (wanted.has(name) ? output.freshName(`${name}$$`) : name);
    if (newName !== name) for (const use of usesOf(variable)) if (!listed.has(use)) newNames.set(use, newName);
  }
  rename(output, text, [...newNames.keys()], (_name, use) => newNames.get(use)!);
}
