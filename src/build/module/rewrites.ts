// Rewrites that make the module smaller or quicker on Espruino, and that a minifier does not know.
import type { AnyNode, Identifier, VariableDeclaration, VariableDeclarator } from "acorn";
import { ancestor, simple } from "acorn-walk";
import MagicString from "magic-string";
import { findEarlyUses, scopesOf, statementsOf } from "../syntax/hoisting.js";
import { parseModule } from "../syntax/parse.js";
import { FLAT_RECORDS, HOT_NAMES, IN_LINE, MAX_IN_LINE, OUT_OF_LINE } from "./tuning.js";

/**
 * Block scopes cost Espruino time and memory, and the linter's rules on src/device make it safe to do without.
 * A function that is a variable can end as an arrow, which is shorter.
 */
export function asVariables(code: string): string {
  const edited = new MagicString(code);
  simple(parseModule(code), {
    VariableDeclaration: (node) => edited.update(node.start, node.start + node.kind.length, "var"),
    FunctionDeclaration: (node) =>
      edited
        .update(node.start, node.id!.end, `var ${node.id!.name} = `)
        .appendLeft(node.body.start, "=> ")
        .appendLeft(node.end, ";"),
  });
  return edited.toString();
}

/** Gives each field of the flat records a variable, and puts each call in line or keeps it out, as tuning.ts says. */
export function tuned(code: string): string {
  const edited = new MagicString(code);
  const program = parseModule(code);
  const declaratorOf = new Map<unknown, VariableDeclarator>();
  for (const { references, defs } of scopesOf(program).childScopes[0].variables)
    for (const { identifier } of references) declaratorOf.set(identifier, defs[0].node as VariableDeclarator);
  const isAmong = (names: string[], node: AnyNode): boolean =>
    declaratorOf.has(node) && names.includes((node as Identifier).name);
  const flattened = new Set<string>();

  ancestor(program, {
    MemberExpression({ object, property, start, end }, _state, ancestors) {
      if (!isAmong(FLAT_RECORDS, object)) return;
      const text = code.slice(start, end);
      const isReadOnceAtStart = code.split(text).length === 2 && !ancestors.some((node) => "params" in node);
      if (isReadOnceAtStart) return;
      const name = `${(object as Identifier).name}_${(property as Identifier).name}`;
      if (!flattened.has(name)) edited.appendLeft(declaratorOf.get(object)!.end, `, ${name} = ${text}`);
      flattened.add(name);
      edited.update(start, end, name);
    },
    CallExpression({ callee, start }) {
      const copied = isAmong(IN_LINE, callee) && declaratorOf.get(callee)!.init;
      if (copied && copied.end - copied.start <= MAX_IN_LINE)
        edited.update(callee.start, callee.end, `(${edited.slice(copied.start, copied.end)})`);
      if (isAmong(OUT_OF_LINE, callee)) edited.appendLeft(start, "/*@__NOINLINE__*/");
    },
  });
  return edited.toString();
}

/** The declaration at the top of `connect`, which holds all that a panel keeps. */
export function lastingVariables(program: AnyNode): VariableDeclaration {
  let first: VariableDeclaration | undefined;
  simple(program, { VariableDeclaration: (node) => void (first = first && first.start < node.start ? first : node) });
  return first!;
}

export function withHotNamesFirst(code: string): string {
  const { declarations, start, end } = lastingVariables(parseModule(code));
  const rank = ({ id }: VariableDeclarator): number =>
    HOT_NAMES.indexOf((id as Identifier).name) + 1 || HOT_NAMES.length + 1;
  const sorted = declarations.toSorted((one, other) => rank(one) - rank(other));
  return `${code.slice(0, start)}var ${sorted.map((each) => code.slice(each.start, each.end))};${code.slice(end)}`;
}

/** The minifier counts on hoisting for the variables that it adds, and Espruino has none. */
export function withDeclarationsFirst(code: string): string {
  const edited = new MagicString(code);
  for (const { use, owner } of findEarlyUses(parseModule(code)))
    edited.appendLeft(statementsOf(owner)[0].start, `var ${use.name};`);
  return edited.toString();
}

/** A digit is shorter than the minifier's `!0`. A property's value stays, as an app's option may be compared with it. */
export function withBooleansAsDigits(code: string): string {
  const edited = new MagicString(code);
  ancestor(parseModule(code), {
    UnaryExpression({ operator, argument, start, end }, _state, ancestors) {
      if (operator === "!" && argument.type === "Literal" && ancestors.at(-2)!.type !== "Property")
        edited.update(start, end, ` ${Number(!argument.value)}`);
    },
  });
  return edited.toString();
}
