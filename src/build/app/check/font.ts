// Characters that an app writes out for the panel, and that the font lacks.
import type { AnyNode, CallExpression } from "acorn";
import { fromByteString } from "../../../common/byte-strings.js";
import { calledName, stringOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";
import { isKit, isPanel, receiverOf } from "./panel-calls.js";

/** Printable ASCII, the degree sign, the minus sign and the sign for degrees Celsius. */
const IN_FONT = /[ -~°\u2212\u2103]/;

/** The strings and the parts of templates that an expression may be made of. */
function textsIn(script: Script, expression: AnyNode): [node: AnyNode, text: string][] {
  const parts = new Set([expression]);
  const add = (...nodes: AnyNode[]): void => nodes.forEach((node) => parts.add(node));
  for (const node of parts) {
    if (node.type === "ConditionalExpression") add(node.consequent, node.alternate);
    if ("left" in node && "operator" in node && ["+", "||", "??"].includes(node.operator)) add(node.left, node.right);
    if (node.type === "TemplateLiteral") add(...node.quasis, ...node.expressions);
    if (node.type === "Identifier" && script.valuesOf(node).length === 1) add(...script.valuesOf(node));
  }
  return [...parts].flatMap((node) => {
    const text = node.type === "TemplateElement" ? node.value.cooked : node.type === "Literal" && stringOf(node);
    return text ? [[node, fromByteString(text)]] : [];
  });
}

function callsOf(script: Script, ...methods: string[]): CallExpression[] {
  return script
    .all("CallExpression")
    .filter((call) => methods.includes(calledName(call) ?? "") && call.arguments.length);
}

export function findLackingCharacters(scripts: Script[]): string[] {
  const glyphs = scripts.flatMap((script) =>
    callsOf(script, "glyph").flatMap(({ arguments: [character] }) => script.valuesOf(character).map(stringOf)),
  );
  // A glyph for a computed character may be for any.
  if (glyphs.includes(undefined)) return [];
  const defined = new Set(glyphs.map((character) => fromByteString(character!)));
  return scripts.flatMap((script) =>
    callsOf(script, "print", "scroll", "say")
      .filter((call) => (calledName(call) === "say" ? isKit : isPanel)(script, receiverOf(call)))
      .flatMap((call) => textsIn(script, call.arguments[0]))
      .flatMap(([node, text]) => {
        const lacking = [...new Set(text)].filter((character) => !IN_FONT.test(character) && !defined.has(character));
        const listed = lacking.map((character) => JSON.stringify(character)).join(", ");
        return listed
          ? `${script.placeOf(node)}: The font has no ${listed}. Such a character is blank on the panel.`
          : [];
      }),
  );
}
