// Private names become plain ones. SWC's own way loses `super` in a private method, and fails on `a.#b.#c()`.
import { createHash } from "node:crypto";
import type { AnyNode, Class } from "acorn";
import type MagicString from "magic-string";
import { contains } from "../../syntax/nodes.js";
import type { Script } from "../script.js";
import { helper } from "./helpers.js";

/** For each class's body, the property that stands for each of its private names. */
function plainNames(script: Script): Map<AnyNode, Map<string, string>> {
  const file = createHash("sha256").update(script.code).digest("hex").slice(0, 4);
  const found = new Map<AnyNode, Map<string, string>>();
  let count = 0;
  for (const body of script.all("ClassBody")) {
    // A parent in another file may have the same name under the same number.
    const suffix = (script.parentOf(body) as Class).superClass ? `_${file}` : "";
    const names = body.body.flatMap((each) =>
      "key" in each && each.key.type === "PrivateIdentifier" ? each.key.name : [],
    );
    found.set(body, new Map([...new Set(names)].map((name) => [name, `__private_${count++}_${name}${suffix}`])));
  }
  return found;
}

export function renamePrivateNames(script: Script, text: MagicString): void {
  const names = plainNames(script);
  for (const node of script.all("PrivateIdentifier")) {
    const ancestors = script.ancestorsOf(node);
    const name = ancestors.map((outer) => names.get(outer)?.get(node.name)).find(Boolean)!;
    const [parent] = ancestors;
    text.update(node.start, node.end, ` ${name}`);
    if (parent.type === "PropertyDefinition")
      text.appendLeft(parent.start, `${parent.static ? "static " : ""}${name}=${helper("hide")}(this,"${name}");`);
    if (parent.type !== "MemberExpression" || parent.object.type === "ThisExpression") continue;
    // Code may count on the error to tell its own objects from others. After `new`, the check would be constructed.
    if (!ancestors.some((outer) => outer.type === "NewExpression" && contains(outer.callee, node)))
      text.appendRight(parent.object.start, ` ${helper("having")}((`).prependLeft(parent.object.end, `),"${name}")`);
  }
}

/** SWC drops a static field with no value, reads a computed name too late, and gets `super` wrong outside a method. */
export function prepareFields(script: Script, text: MagicString): void {
  for (const node of script.all("PropertyDefinition", "StaticBlock")) {
    const method = script.freshName("_static") + node.start;
    if (node.type === "StaticBlock") {
      if (!script.below(node, "Super").length) continue;
      text.appendLeft(node.start + "static".length, ` ${method}()`).prependLeft(node.end, `static{this.${method}()}`);
      continue;
    }
    const { key, value } = node;
    const end = script.code[node.end - 1] === ";" ? node.end - 1 : node.end;
    if (node.computed && key.type === "Identifier") text.appendRight(key.start, '""+');
    if (node.static && !value) text.prependLeft(end, "=void 0");
    if (node.static && value && script.below(value, "Super").length) {
      const equals = script.code.indexOf("=", key.end);
      text.appendLeft(equals + 1, `this.${method}();static ${method}(){return(`).prependLeft(end, ")}");
    }
  }
}
