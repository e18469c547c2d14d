// The places where a script names another module.
import type { AnyNode } from "acorn";
import { stringLiteral } from "../../common/byte-strings.js";
import { isFunction, stringOf } from "../syntax/nodes.js";
import type { Script } from "./script.js";

export interface Link {
  specifier: string;
  /** The string that holds it. */
  node: AnyNode;
  /** An `import` statement, which is resolved before the code runs. The others are calls. */
  isStatic: boolean;
  /** It is in a `try`, so the app copes without the module. */
  isOptional: boolean;
}

function isInTry(script: Script, node: AnyNode): boolean {
  const stop = script.ancestorsOf(node).find((outer) => {
    const parent = script.parentOf(outer);
    return isFunction(outer) || (parent?.type === "TryStatement" && parent.block === outer && parent.handler);
  });
  return stop?.type === "BlockStatement";
}

export function linksOf(script: Script): Link[] {
  return script.remembered(linksOf, () => findLinks(script));
}

function findLinks(script: Script): Link[] {
  return script.nodes.flatMap((outer) => {
    const isRequire = outer.type === "CallExpression" && script.isGlobal(outer.callee, "require");
    const node = isRequire ? outer.arguments[0] : "source" in outer ? outer.source : undefined;
    const specifier = stringOf(node);
    if (!node || specifier === undefined) return [];
    return [{ specifier, node, isStatic: outer.type.endsWith("Declaration"), isOptional: isInTry(script, outer) }];
  });
}

/** Has each call ask for its module by the name that it has on the board. */
export function withNames(script: Script, nameOf: (link: Link) => string | undefined): Script {
  return script.edit((text) => {
    for (const link of linksOf(script).filter(({ isStatic }) => !isStatic)) {
      const name = nameOf(link) ?? link.specifier;
      const call = script.parentOf(link.node);
      if (call.type === "ImportExpression")
        text.update(call.start, call.end, `Promise.resolve().then(()=>require(${stringLiteral(name)}))`);
      else if (name !== link.specifier) text.update(link.node.start, link.node.end, stringLiteral(name));
    }
  });
}
