// Runs some of SWC's transforms on a script, and fits their output to the board.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { AnyNode } from "acorn";
import type MagicString from "magic-string";
import { stringLiteral } from "../../../common/byte-strings.js";
import { keyOf, startOf, stringOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";
import { runSwc, shortened } from "../swc.js";
import { HELPER_PATH, HELPERS } from "./helpers.js";
import { listNames, restoreNames } from "./kept-names.js";

/** These choose the output that needs no Symbol, WeakMap or property descriptor, and that takes the least memory. */
const ASSUMPTIONS = Object.fromEntries(
  [
    "constantSuper",
    "ignoreFunctionLength",
    "ignoreToPrimitiveHint",
    "mutableTemplateObject",
    "noClassCalls",
    "noDocumentAll",
    "objectRestNoSymbols",
    "setClassMethods",
    "setComputedProperties",
    "setPublicClassFields",
    "setSpreadProperties",
  ].map((name) => [name, true]),
);
/** A target that needs no transform, so that only those that are named run. */
const NEWEST = { chrome: "999" };

const PURE = "/*#__PURE__*/";

/** Which of SWC's helpers an expression is the module of. */
function helperIn(script: Script, node: AnyNode): string | undefined {
  const [value] = script.valuesOf(node);
  const path = value?.type === "CallExpression" ? stringOf(value.arguments[0]) : undefined;
  return path?.startsWith(HELPER_PATH) ? path.slice(HELPER_PATH.length) : undefined;
}

/** SWC spreads a string that is written out with `Array.from`, which Espruino lacks. */
function isSpreadOfText(script: Script, callee: AnyNode): boolean {
  const call = script.parentOf(callee);
  if (script.textOf(callee) !== "Array.from" || call.type !== "CallExpression") return false;
  return call.arguments.length === 1 && call.arguments[0].type === "Literal";
}

/** SWC calls `helper._(…)` from a package. This puts our own version of each at the top of the file. */
function addHelpers(input: Script, output: Script, text: MagicString): void {
  const used = new Map<string, string>();
  const use = (node: AnyNode, helper: string): void => {
    const body = HELPERS[helper];
    if (!body) throw output.failure(node, "This syntax cannot be lowered for Espruino.");
    if (!used.has(body)) used.set(body, input.freshName(`_${helper}`));
    text.update(node.start, node.end, used.get(body)!);
  };
  for (const node of output.all("MemberExpression", "VariableDeclaration")) {
    if (node.type === "VariableDeclaration") {
      const { init } = node.declarations[0];
      if (init?.type === "CallExpression" && helperIn(output, init)) text.remove(node.start, node.end);
      continue;
    }
    const helper = keyOf(node) === "_" ? helperIn(output, node.object) : isSpreadOfText(output, node) && "to_array";
    if (helper) use(node, helper);
  }
  const helpers = [...used].map(([body, name]) => shortened(`function ${name}${body}`));
  text.prependLeft(startOf(output.program.body), helpers.join(""));
}

/** Puts code back on the line that it came from, so that the line in an error on the board's console is the app's. */
function restoreLines(output: Script, map: TraceMap, text: MagicString): void {
  let added = 0;
  for (const { type, start, loc } of output.nodes.toSorted((a, b) => a.start - b.start)) {
    if (start >= output.program.body.at(-1)!.start) break;
    // After any of these, a line break changes nothing.
    if (type === "TemplateElement" || !/[;{}()[,=?:&|]/.test(output.code[start - 1] ?? ";")) continue;
    const missing = (originalPositionFor(map, loc!.start).line ?? 0) - loc!.start.line - added;
    if (missing <= 0) continue;
    text.appendLeft(start, "\n".repeat(missing));
    added += missing;
  }
}

/** SWC writes a tab as it is, and 1000 as 1e3. That is a float on Espruino, where some functions take only integers. */
function restoreLiterals(output: Script, text: MagicString): void {
  for (const { value, raw = "", start, end } of output.all("Literal")) {
    if (typeof value === "string" && /\p{Cc}/u.test(raw)) text.update(start, end, stringLiteral(value));
    if (typeof value === "number" && value === (value | 0) && raw.includes("e"))
      text.update(start, end, output.code[end] === "." ? `${value} ` : `${value}`);
  }
}

/** Espruino cannot skip over an array with a hole in it, and a state machine has one for a `try` with no `catch`. */
function fillHoles(output: Script, text: MagicString): void {
  for (const {
    callee,
    arguments: [labels],
  } of output.all("CallExpression")) {
    if (labels?.type === "ArrayExpression" && /^_state\d*\.trys\.push$/.test(output.textOf(callee)))
      text.update(labels.start, labels.end, output.textOf(labels).replace(/,(?=,)/g, ",0"));
  }
}

export function transform(script: Script, transforms: string[]): Script {
  const mark = script.freshName("_names");
  const input = script.edit((text) => listNames(script, text, mark));
  const { code, map } = runSwc(input, {
    isModule: false,
    env: { targets: NEWEST, include: transforms.map((name) => `transform-${name}`) },
    jsc: {
      parser: { syntax: "ecmascript", allowReturnOutsideFunction: true },
      externalHelpers: true,
      assumptions: ASSUMPTIONS,
    },
  });
  const output = input.become(code, map);
  return output.edit((text) => {
    restoreLines(output, new TraceMap(map), text);
    restoreNames(output, text, mark);
    restoreLiterals(output, text);
    fillHoles(output, text);
    for (const { start } of output.all("CallExpression"))
      if (code.endsWith(PURE, start)) text.remove(start - PURE.length, start);
    addHelpers(script, output, text);
  });
}
