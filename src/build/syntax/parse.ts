import { type AnyNode, parse, type Program } from "acorn";

const OPTIONS = { ecmaVersion: "latest", locations: true, ranges: true } as const;

export function parseScript(code: string): Program {
  return parse(code, { ...OPTIONS, allowReturnOutsideFunction: true });
}

export function parseModule(code: string): Program {
  return parse(code, { ...OPTIONS, sourceType: "module" });
}

/** Every node below `root`, outermost first, with its parent. Unlike acorn-walk, it visits names and keys too. */
export function parentsBelow(root: AnyNode, parents = new Map<AnyNode, AnyNode>()): Map<AnyNode, AnyNode> {
  for (const child of Object.values(root).flat() as (AnyNode | null)[]) {
    if (typeof child?.type !== "string") continue;
    parents.set(child, root);
    parentsBelow(child, parents);
  }
  return parents;
}
