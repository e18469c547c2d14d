// Edits that go before one of SWC's transforms, where that alone would change what the code does.
import type { AnyNode, Identifier } from "acorn";
import type MagicString from "magic-string";
import { isFunction } from "../../syntax/nodes.js";
import type { Script } from "../script.js";
import { helper } from "./helpers.js";

/** Whether it is in a function that is to become a state machine, which takes neither `let` nor `for…of`. */
export function isInGenerator(node: AnyNode, script: Script): boolean {
  const outer = script.functionAround(node);
  return isFunction(outer) && outer.generator;
}

/** `"" + date` would call `valueOf`, where a template calls `toString`. */
export function stringifyParts(script: Script, text: MagicString): void {
  for (const node of script.all("TemplateLiteral")) {
    const parent = script.parentOf(node);
    if (parent.type === "TaggedTemplateExpression" && parent.quasi === node) continue;
    for (const { start, end } of node.expressions) text.appendRight(start, "String((").prependLeft(end, "))");
  }
}

/** SWC's own `for…of` needs Symbol. */
export function countThroughLists(script: Script, text: MagicString): void {
  const [items, index] = ["_items", "_index"].map((stem) => script.freshName(stem));
  for (const node of script.all("ForOfStatement").filter((loop) => isInGenerator(loop, script))) {
    const { left, right, body } = node;
    const gap = script.code.slice(left.end, right.start).replace(/\/\/.*|\/\*[^]*?\*\/|[^(\n]/g, "");
    const closing = script.code.slice(right.end, body.start).replace(/\/\/.*|\/\*[^]*?\*\/|[^)\n]/g, "");
    text
      .update(left.start, right.start, `let ${index}=0,${items}=${helper("to_array")}(${gap}`)
      .update(
        right.end,
        body.start,
        `${closing};${index}<${items}.length;){${script.textOf(left)}=${items}[${index}++];`,
      )
      .prependLeft(node.end, "}");
  }
}

/** Once a `const` is a `var`, nothing else would stop an assignment to it. */
export function guardConstants(script: Script, text: MagicString): void {
  for (const { name, defs, references } of script.scopes.flatMap(({ variables }) => variables)) {
    if (defs[0]?.type !== "Variable" || defs[0].parent.kind !== "const") continue;
    for (const use of references.filter((each) => each.isWrite() && !each.init)) {
      const { start, end } = use.identifier as Identifier;
      // The variable of a `for…of` or a `for…in` is written where it is declared.
      if (use.identifier !== defs[0].name) text.update(start, end, `${helper("read_only_error")}("${name}").${name}`);
    }
  }
}

/** SWC loses the `this` of `(a?.b)()`. Without the brackets it differs only in not throwing. */
export function unwrapOptionalCallees(script: Script, text: MagicString): void {
  for (const { callee, start } of script.all("CallExpression")) {
    if (callee.type !== "ChainExpression") continue;
    const closing = /^[\s)]*/.exec(script.code.slice(callee.end))![0];
    if (closing.split(")").length !== script.code.slice(start, callee.start).split("(").length) continue;
    text
      .remove(start, callee.start)
      .appendRight(callee.start, " ")
      .remove(callee.end, callee.end + closing.length);
  }
}

/** SWC would declare the names of `for (var [a] of b)` with `let`. */
export function declareInBody(script: Script, text: MagicString): void {
  for (const { left, body } of script.all("ForOfStatement", "ForInStatement")) {
    if (left.type !== "VariableDeclaration" || left.kind !== "var" || left.declarations[0].id.type === "Identifier")
      continue;
    const item = script.freshName("_item");
    text.update(left.start, left.end, `let ${item} `);
    text.appendRight(body.start, `{${script.textOf(left)}=${item};`).prependLeft(body.end, "}");
  }
}
