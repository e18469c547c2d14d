// A fitted module serves one panel, so its state needs no object. This moves the whole module into
// `connect`, where each `panel._name` is a plain variable and no function has to pass the panel on.
// It relies on a rule of src/device: the panel is always called `panel` or `this`.
import type { AnyNode, Identifier, Node } from "acorn";
import { full } from "acorn-walk";
import MagicString from "magic-string";
import { parseScript } from "./syntax.js";

const PANEL = "panel";

function isPanel(node: AnyNode): boolean {
  return node.type === "ThisExpression" || (node.type === "Identifier" && node.name === PANEL);
}

export function intoClosure(code: string): string {
  const edited = new MagicString(code);
  const state = new Set<string>();
  const replaced = new Set<Node>();
  const dropPanelFrom = (list: AnyNode[]): void => {
    const index = list.findIndex(isPanel);
    if (index < 0) return;
    const isLast = index === list.length - 1;
    edited.remove(isLast && index ? list[index - 1].end : list[index].start, isLast ? list[index].end : list[index + 1].start);
    replaced.add(list[index]);
  };

  const program = parseScript(code);
  full(program, (node) => {
    if (node.type === "CallExpression") dropPanelFrom(node.arguments);
    if ("params" in node) dropPanelFrom(node.params);
    if (node.type === "MemberExpression" && isPanel(node.object) && (node.property as Identifier).name.startsWith("_")) {
      state.add((node.property as Identifier).name);
      edited.remove(node.start, node.property.start);
      replaced.add(node.object);
    }
    if (node.type === "VariableDeclaration" && isPanel(node.declarations[0].id)) edited.remove(node.start, node.declarations[0].start);
  });
  full(program, (node) => {
    if (node.type === "ThisExpression" && !replaced.has(node)) edited.update(node.start, node.end, PANEL);
  });
  const body = edited.toString().replace("exports.connect = connect;", "return connect(options, options = 0);");
  return `delete (exports.connect = function (options) {\nvar ${[...state, PANEL].join(", ")};\n${body}\n})["\\xffsco"];`;
}
