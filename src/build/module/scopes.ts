// Makes the bundle the body of `connect`. All that a function's scope holds lives as long as any closure made in it, so
// what is needed only to set up goes into an inner function, and is freed when that returns.
import type {
  AnyNode,
  CallExpression,
  ExportNamedDeclaration,
  Identifier,
  Node,
  Program,
  VariableDeclaration,
} from "acorn";
import { findNodeAt, simple } from "acorn-walk";
import { scopesOf } from "../syntax/hoisting.js";
import { parseModule } from "../syntax/parse.js";

/** Stands for calling the inner function. A minifier that knew it for a call would merge the two scopes again. */
const SET_UP = "setUp";

/**
 * Espruino's hidden link from a function to the scope that it was made in. `connect` needs nothing from there, and
 * with the link each function inside it would take three more blocks. Anywhere else, deleting it does nothing.
 */
const SCOPE_LINK = "\\xffsco";

/** A statement at the top of the bundle. */
interface Part {
  text: string;
  /** What it declares, if anything. */
  name?: string;
  isFunction: boolean;
  isTable: boolean;
  isInstance: boolean;
  /** Its value is made of operators alone, and never changes. */
  isArithmetic: boolean;
  /** The bundle's names that it uses, and those among them that it does more with than call. */
  uses: string[];
  passesOn: string[];
}

function isArithmetic(node: AnyNode | null | undefined, names: Map<string, unknown>): boolean {
  if (node?.type === "BinaryExpression") return isArithmetic(node.left, names) && isArithmetic(node.right, names);
  return node?.type === "Literal" || (node?.type === "Identifier" && names.has(node.name));
}

function partsOf(code: string, program: Program): Part[] {
  const [moduleScope] = scopesOf(program).childScopes;
  const callees = new Set<unknown>();
  simple(program, { CallExpression: (node) => void callees.add(node.callee) });
  const all = moduleScope.variables.flatMap((variable) => variable.references.filter((use) => !use.init));
  const references = all.map((use) => use.identifier as unknown as Identifier);
  const changed = new Set(all.filter((use) => use.isWrite()).map((use) => use.identifier.name));

  const partOf = (node: AnyNode): Part => {
    const own = references.filter(({ start }) => start >= node.start && start < node.end);
    const isDeclarator = node.type === "VariableDeclarator";
    const name = isDeclarator ? (node.id as Identifier).name : undefined;
    return {
      text: code.slice(node.start, node.end),
      name,
      isFunction: isDeclarator && node.init?.type === "ArrowFunctionExpression",
      isTable: isDeclarator && node.init?.type === "ObjectExpression",
      isInstance: isDeclarator && node.init?.type === "NewExpression",
      isArithmetic: isDeclarator && !changed.has(name!) && isArithmetic(node.init, moduleScope.set),
      uses: own.map(({ name }) => name),
      passesOn: own.filter((use) => !callees.has(use)).map(({ name }) => name),
    };
  };
  return program.body
    .slice(0, -1)
    .flatMap((node) => (node as VariableDeclaration).declarations?.map(partOf) ?? partOf(node));
}

/** A function that is passed on may be called at any time, so all that it leads to must last. A table only holds it. */
function lastingNames(parts: Part[], result: Part): Set<string> {
  const isFunction = (name: string): boolean => parts.some((part) => part.name === name && part.isFunction);
  const passedOn = parts.flatMap((part) => (part.isTable ? [] : part.passesOn)).filter(isFunction);
  const lasting = new Set([...result.uses, ...passedOn]);
  for (const name of lasting) {
    const part = parts.find((each) => each.name === name)!;
    if (part.isFunction || part.isTable) for (const used of part.uses) lasting.add(used);
  }
  return lasting;
}

function constantNames(parts: Part[]): Set<string | undefined> {
  const constants = new Set<string | undefined>();
  for (const { name, isArithmetic, uses } of parts)
    if (isArithmetic && uses.every((used) => constants.has(used))) constants.add(name);
  return constants;
}

/** The function that a module exports. Its parameters are globals to the source, and the last is `options`. */
export interface Entry {
  name: string;
  parameters: string[];
  /** The built-ins that it may use. */
  globals: string[];
}

/** Letting go of the options frees their memory too. */
export function asEntry({ name, parameters }: Entry, body: string, result: string): string {
  return `delete (exports.${name} = (${parameters}) => {\n${body}\noptions = 0;\nreturn ${result};\n})["${SCOPE_LINK}"];`;
}

export function splitBundle(bundle: string): { body: string; exported: string } {
  const { start, specifiers } = parseModule(bundle).body.at(-1) as ExportNamedDeclaration;
  return { body: bundle.slice(0, start), exported: (specifiers[0].local as Identifier).name };
}

/** `bundle` declares all with `var`. The result needs `callingSetUp` before it can run. */
export function inTwoScopes(bundle: string, entry: Entry): string {
  const { exported } = splitBundle(bundle);
  const parts = partsOf(bundle, parseModule(bundle));
  const result = parts.find((part) => part.name === exported)!;
  const lasting = lastingNames(parts, result);
  const constants = constantNames(parts);
  // The minifier folds the constants away, wherever they are used.
  const isLasting = (part: Part): boolean => lasting.has(part.name!) || constants.has(part.name);
  // These need nothing that is worked out in setting up, so their order is free.
  const isReady = (part: Part): boolean =>
    isLasting(part) && (part.isFunction || (!part.isInstance && part.uses.every((name) => constants.has(name))));
  const steps = parts.filter((part) => !isReady(part) && part !== result);
  // The last steps run after the inner function has returned, if they can, and so take less of the stack.
  const innerCount = steps.findLastIndex((part) => part.name || part.uses.some((name) => !lasting.has(name))) + 1;
  const setUp = steps.slice(0, innerCount);
  // Named once more, or the minifier would move them inside, where they would hold on to the inner scope.
  const passedOn = setUp
    .flatMap((part) => part.passesOn)
    .filter((name) => parts.some((part) => part.name === name && part.isFunction && isLasting(part)));

  const body = `var ${parts.filter(isLasting).map((part) => (isReady(part) ? part.text : part.name))};
    ${SET_UP}(() => {
      ${setUp.map((part) => (part.name && !isLasting(part) ? `var ${part.text};` : `${part.text};`)).join("\n")}
    }, ${passedOn});
    ${steps
      .slice(innerCount)
      .map((part) => `${part.text};`)
      .join("\n")}`;
  return asEntry(entry, body, result.text.replace(/^[^=]*=\s*/, ""));
}

export function findSetUp(program: Program): CallExpression {
  const isSetUp = (_type: string, node: Node): boolean =>
    ((node as CallExpression).callee as Identifier)?.name === SET_UP;
  return findNodeAt(program, undefined, undefined, isSetUp)!.node as CallExpression;
}

export function callingSetUp(code: string): string {
  const {
    arguments: [inner],
    start,
    end,
  } = findSetUp(parseModule(code));
  return `${code.slice(0, start)}(${code.slice(inner.start, inner.end)})()${code.slice(end)}`;
}
