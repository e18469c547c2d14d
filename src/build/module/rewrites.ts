// Rewrites that make the module smaller or quicker on Espruino, and that a minifier does not know.
import type { AnyNode, Identifier, Node, VariableDeclaration } from "acorn";
import { full, simple } from "acorn-walk";
import MagicString from "magic-string";
import { scopesOf, withChildScopes } from "../syntax/hoisting.js";
import { parseScript } from "../syntax/parse.js";
import { HOT_NAMES, IN_LINE, OUT_OF_LINE } from "./tuning.js";

/** An alias takes a block of memory, so it must save this many bytes. */
const MIN_SAVING = 12;

/**
 * Block scopes cost Espruino time and memory, and the linter's rules on src/device make it safe to do without.
 * A function that is a variable can end as an arrow, which is shorter.
 */
export function asVariables(code: string): string {
  const edited = new MagicString(code);
  simple(parseScript(code), {
    VariableDeclaration: (node) => edited.update(node.start, node.start + node.kind.length, "var"),
    FunctionDeclaration: (node) =>
      edited
        .update(node.start, node.id!.end, `var ${node.id!.name} = `)
        .appendLeft(node.body.start, "=> ")
        .appendLeft(node.end, ";"),
  });
  return edited.toString();
}

/** Tells the minifier which calls to inline, and which not to. */
export function withInliningHints(code: string): string {
  const edited = new MagicString(code);
  simple(parseScript(code), {
    CallExpression({ callee, start }) {
      const { name } = callee as Identifier;
      if (IN_LINE.includes(name)) edited.appendLeft(start, "/*@__INLINE__*/");
      if (OUT_OF_LINE.includes(name)) edited.appendLeft(start, "/*@__NOINLINE__*/");
    },
  });
  return edited.toString();
}

/** The declaration at the top of `connect`, which holds everything that the module keeps. */
function moduleVariables(code: string): VariableDeclaration {
  let outermost!: VariableDeclaration;
  simple(parseScript(code), {
    VariableDeclaration(node) {
      if (node.start < (outermost?.start ?? Infinity)) outermost = node;
    },
  });
  return outermost;
}

/** The value that an alias could stand for, if the node is a long global or `undefined`. */
function aliasable(node: AnyNode): string | undefined {
  if (node.type === "Identifier" && /^[A-Z]\w*[a-z]/.test(node.name)) return node.name;
  const isUndefined = node.type === "UnaryExpression" && node.operator === "void" && node.argument.type === "Literal";
  return isUndefined ? "void 0" : undefined;
}

/** Gives a variable to each long value that is used often. */
export function withAliases(code: string): string {
  const edited = new MagicString(code);
  const { start: firstVariable } = moduleVariables(code).declarations[0];
  const uses = new Map<string, Node[]>();
  full(parseScript(code), (node) => {
    const value = aliasable(node);
    if (value && node.start > firstVariable) uses.set(value, [...(uses.get(value) ?? []), node]);
  });
  [...uses].forEach(([value, places], index) => {
    const saving = places.length * (value.length - "a".length) - `a=${value},`.length;
    if (saving < MIN_SAVING) return;
    edited.appendLeft(firstVariable, `alias${index}=${value},`);
    for (const { start, end } of places) edited.update(start, end, ` alias${index}`);
  });
  return edited.toString();
}

/** Declares the hot names ahead of the rest. Their values stay where they are, since order may matter to those. */
export function withHotNamesFirst(code: string): string {
  const { start } = moduleVariables(code).declarations[0];
  const [, connect] = scopesOf(parseScript(code)).childScopes.flatMap(withChildScopes);
  const hot = HOT_NAMES.filter((name) => connect.set.has(name));
  return `${code.slice(0, start)}${hot.join()},${code.slice(start)}`;
}
