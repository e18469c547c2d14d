// The parser and the scope analysis recurse, so code that is nested deeply enough overflows Node's stack.
import type { AnyNode } from "acorn";
import { readScript } from "./read.js";
import { type Script, TOO_DEEP } from "./script.js";

function deepestIn(script: Script): { script: Script; node: AnyNode; depth: number } {
  const depths = new Map<AnyNode, number>();
  let deepest = { script, node: script.program as AnyNode, depth: 0 };
  for (const node of script.nodes) {
    const depth = (depths.get(script.parentOf(node)) ?? 0) + 1;
    depths.set(node, depth);
    if (depth > deepest.depth) deepest = { script, node, depth };
  }
  return deepest;
}

/** Turns a stack overflow into a message that names the deepest place in the app's files. */
export function explainingDepth(error: unknown, files: Set<string>): unknown {
  if (!(error instanceof RangeError) || !error.message.includes("call stack")) return error;
  const [{ script, node }] = [...files].map((file) => deepestIn(readScript(file))).sort((a, b) => b.depth - a.depth);
  return script.failure(node, TOO_DEEP);
}
