// Copies functions to where they are called. A function that a panel keeps takes memory, even with its text in flash.
import type { AnyNode, ArrowFunctionExpression, Identifier, VariableDeclarator } from "acorn";
import { simple } from "acorn-walk";
import type { Variable } from "eslint-scope";
import MagicString from "magic-string";
import { scopesOf, withChildScopes } from "../syntax/hoisting.js";
import { contains } from "../syntax/nodes.js";
import { parseModule } from "../syntax/parse.js";
import { lastingVariables } from "./rewrites.js";

/** What a function takes, besides a block for each parameter. */
const FUNCTION_BLOCKS = 5;
/** A byte of RAM is taken to be worth a byte of flash. */
const BYTES_PER_BLOCK = 13;
/** A longer function would slow its caller, which has to read past the copy. */
const MAX_COPIED_BYTES = 120;

interface Candidate {
  name: string;
  body: ArrowFunctionExpression;
  callees: AnyNode[];
}

/** The functions that are only ever called, and that mean the same wherever they are called from. */
function candidatesIn(code: string): Candidate[] {
  const program = parseModule(code);
  const callees = new Set<unknown>();
  simple(program, { CallExpression: ({ callee }) => void callees.add(callee) });
  const scopes = withChildScopes(scopesOf(program));
  const isHidden = (variable: Variable, at: AnyNode): boolean =>
    scopes.some(
      (scope) => scope !== variable.scope && scope.set.has(variable.name) && contains(scope.block as AnyNode, at),
    );

  return scopes.flatMap(({ variables }) =>
    variables.flatMap(({ name, defs, references }) => {
      const body = defs.length === 1 ? (defs[0].node as VariableDeclarator).init : undefined;
      const uses = references.filter(({ init }) => !init).map(({ identifier }) => identifier as Identifier);
      if (body?.type !== "ArrowFunctionExpression" || defs[0].type !== "Variable" || !uses.length) return [];
      const free = scopes.find((scope) => scope.block === (body as unknown))!.through;
      const canMove = uses.every(
        (use) =>
          callees.has(use) &&
          !contains(body, use) &&
          !free.some(({ resolved }) => resolved && isHidden(resolved as Variable, use)),
      );
      return canMove ? [{ name, body, callees: uses }] : [];
    }),
  );
}

/** Copies one function after another, since one may call the next. The minifier then drops the originals. */
function withCopies(code: string, isWanted: (candidate: Candidate) => boolean): string {
  for (;;) {
    const wanted = candidatesIn(code).filter(isWanted);
    const ready = wanted.filter(
      ({ body }) => !wanted.some(({ callees }) => callees.some((use) => contains(body, use))),
    );
    if (!ready.length) return code;
    const edited = new MagicString(code);
    for (const { body, callees } of ready)
      for (const { start, end } of callees) edited.update(start, end, `(${code.slice(body.start, body.end)})`);
    code = edited.toString();
  }
}

/** Copies each function that is tagged @inline. */
export function withInlined(code: string, names: string[]): string {
  return withCopies(code, ({ name }) => names.includes(name));
}

/** Its size once each name is one letter, which is near enough to what mangling leaves. */
function sizeOf(code: string): number {
  return code.replace(/(?<![.\w"])[a-z]\w+/g, "x").length;
}

/** Copies each function that fitting has left so short that its memory costs more than its copies do. */
export function withShortOnesInlined(code: string, cold: string[]): string {
  const lasting = lastingVariables(parseModule(code)).declarations.map(({ id }) => (id as Identifier).name);
  return withCopies(code, ({ name, body, callees }) => {
    const bytes = sizeOf(code.slice(body.start, body.end));
    const savedBytes = (FUNCTION_BLOCKS + body.params.length) * BYTES_PER_BLOCK;
    return (
      lasting.includes(name) &&
      !cold.includes(name) &&
      bytes <= MAX_COPIED_BYTES &&
      (callees.length - 1) * bytes <= savedBytes
    );
  });
}

/** Keeps the minifier from copying a @cold function. Espruino would read past its text at every call of the caller. */
export function withCallsKept(code: string, cold: string[]): string {
  const edited = new MagicString(code);
  simple(parseModule(code), {
    CallExpression({ callee, start }) {
      if (callee.type === "Identifier" && cold.includes(callee.name)) edited.appendLeft(start, "/*@__NOINLINE__*/");
    },
  });
  return edited.toString();
}
