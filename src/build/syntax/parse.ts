import { type AnyNode, parse, type Program } from "acorn";

const OPTIONS = { ecmaVersion: "latest", locations: true, ranges: true } as const;

export function parseScript(code: string): Program {
  return parse(code, { ...OPTIONS, allowReturnOutsideFunction: true });
}

export function parseModule(code: string): Program {
  return parse(code, { ...OPTIONS, sourceType: "module" });
}

/** Every node below `root`, outermost first, with its parent. Unlike acorn-walk, it visits names and keys too. */
export function parentsBelow(root: AnyNode): Map<AnyNode, AnyNode> {
  const parents = new Map<AnyNode, AnyNode>();
  const waiting: [node: AnyNode, parent?: AnyNode][] = [[root]];
  while (waiting.length) {
    const [node, parent] = waiting.pop()!;
    if (parent) parents.set(node, parent);
    for (const value of Object.values(node).reverse())
      for (const child of Array.isArray(value) ? value.toReversed() : [value])
        if (typeof child?.type === "string") waiting.push([child, node]);
  }
  return parents;
}
