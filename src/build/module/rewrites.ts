// Rewrites that make the module smaller or quicker on Espruino, and that a minifier does not know.
import type { AnyNode, Identifier, Property, VariableDeclaration, VariableDeclarator } from "acorn";
import { ancestor, findNodeAround, simple } from "acorn-walk";
import type { Reference } from "eslint-scope";
import MagicString from "magic-string";
import { findEarlyUses, scopesOf, statementsOf, withChildScopes } from "../syntax/hoisting.js";
import { contains, isFunction, keyOf } from "../syntax/nodes.js";
import { parentsBelow, parseModule } from "../syntax/parse.js";
import { namesTagged } from "./tags.js";

/**
 * Block scopes cost Espruino time and memory, so they go. The linter refuses a closure in a loop, which would need one.
 * A function that is a variable can end as an arrow, which is shorter.
 */
export function asVariables(code: string): string {
  const edited = new MagicString(code);
  const program = parseModule(code);
  const parents = parentsBelow(program);
  const scopes = withChildScopes(scopesOf(program));
  // A name that only a block had would now be the whole function's.
  for (const { variables, variableScope } of scopes.filter((scope) => scope !== scope.variableScope)) {
    const others = scopes.filter((scope) => scope.variableScope === variableScope).flatMap((scope) => scope.variables);
    for (const variable of variables.filter(({ defs }) => defs[0].type === "Variable")) {
      const { name, identifiers, references } = variable;
      const isTaken =
        others.some((other) => other !== variable && other.name === name) ||
        variableScope.through.some(({ identifier }) => identifier.name === name);
      if (!isTaken) continue;
      const unique = `${name}$${(identifiers[0] as Identifier).start}`;
      for (const use of new Set([...identifiers, ...references.map(({ identifier }) => identifier)] as Identifier[])) {
        const isShorthand = (parents.get(use) as Property).shorthand;
        edited.update(use.start, use.end, isShorthand ? `${name}: ${unique}` : unique);
      }
    }
  }
  simple(program, {
    VariableDeclaration: (node) => edited.update(node.start, node.start + node.kind.length, "var"),
    FunctionDeclaration: (node) =>
      edited
        .update(node.start, node.id!.end, `var ${node.id!.name} = `)
        .appendLeft(node.body.start, "=> ")
        .appendLeft(node.end, ";"),
  });
  return edited.toString();
}

/** Gives each field of a @record a variable, which is quicker to find, and lets the rest of the record be freed. */
export function withFlatRecords(code: string): string {
  const edited = new MagicString(code);
  const program = parseModule(code);
  const parents = parentsBelow(program);
  const records = namesTagged("record", code, program);
  for (const { name, defs, references } of scopesOf(program).childScopes[0].variables) {
    if (!records.includes(name)) continue;
    const members = references.filter(({ init }) => !init).map((use) => parents.get(use.identifier as AnyNode)!);
    for (const field of new Set(members.map(keyOf))) {
      const reads = members.filter((member) => keyOf(member) === field);
      if (reads.length === 1 && !program.body.some((node) => isInFunction(reads[0], node))) continue;
      edited.appendLeft(defs[0].node.end, `, ${name}_${field} = ${name}.${field}`);
      for (const { start, end } of reads) edited.update(start, end, `${name}_${field}`);
    }
  }
  return edited.toString();
}

function isInFunction(node: AnyNode, statement: AnyNode): boolean {
  return Boolean(findNodeAround(statement, node.start, (_type, outer) => isFunction(outer as AnyNode)));
}

/** How much more often a @hot function runs than a @cold one that it calls. */
const HOT_WEIGHT = 4;
const SCAN_WEIGHT = 40;

/** The bundle's names, by how often the @hot functions and all that they call look each up. */
export function namesByHeat(code: string): string[] {
  const program = parseModule(code);
  const { variables } = scopesOf(program).childScopes[0];
  const [hot, cold] = (["hot", "cold"] as const).map((tag) => namesTagged(tag, code, program));
  const usesIn = (name: string): string[] => {
    const body = (variables.find((each) => each.name === name)!.defs[0].node as VariableDeclarator).init;
    const isInside = ({ identifier }: Reference): boolean => isFunction(body) && contains(body, identifier as AnyNode);
    return variables.flatMap((each) => each.references.filter(isInside).map(() => each.name));
  };
  const heat = new Map<string, number>();
  // The last in the bundle is the key scan, which runs forty times a second.
  for (const start of hot) {
    const weights = new Map([[start, start === hot.at(-1) ? SCAN_WEIGHT : HOT_WEIGHT]]);
    for (const [name, weight] of weights) {
      for (const used of usesIn(name)) {
        heat.set(used, (heat.get(used) ?? 0) + weight);
        if (!weights.has(used)) weights.set(used, cold.includes(used) ? 1 : weight);
      }
    }
  }
  return [...heat].sort(([, one], [, other]) => other - one).map(([name]) => name);
}

/** The declaration at the top of `connect`, which holds all that a panel keeps. */
export function lastingVariables(program: AnyNode): VariableDeclaration {
  let first: VariableDeclaration | undefined;
  simple(program, { VariableDeclaration: (node) => void (first = first && first.start < node.start ? first : node) });
  return first!;
}

/** Espruino searches a scope in order. */
export function withHotNamesFirst(code: string, hotNames: string[]): string {
  const { declarations, start, end } = lastingVariables(parseModule(code));
  const rank = ({ id }: VariableDeclarator): number =>
    hotNames.indexOf((id as Identifier).name) + 1 || hotNames.length + 1;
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

/** Espruino keeps a function's text without its last brace, and cannot parse a bare `return` at the very end of it. */
export function withReturnsEnded(code: string): string {
  const edited = new MagicString(code);
  ancestor(parseModule(code), {
    ReturnStatement({ argument, end }, _state, ancestors) {
      const owner = ancestors.findLast((node) => isFunction(node as AnyNode))!;
      if (!argument && owner.end === end + 1 && code[end - 1] !== ";") edited.appendLeft(end, ";");
    },
  });
  return edited.toString();
}
