// The source passes a panel's state around as an object. That costs bytes and time on every access, so this
// moves the whole module into `connect`, where each `panel._name` is a plain variable and no function has to
// pass the panel on. It relies on a rule of src/device: the panel is always called `panel` or `this`.
import type { AnyNode, Identifier, Node, VariableDeclaration } from "acorn";
import { full } from "acorn-walk";
import MagicString from "magic-string";
import { parseScript } from "../syntax/parse.js";

const PANEL = "panel";
/**
 * Espruino's hidden link from a function to the scope that it was made in. `connect` needs nothing from there, and
 * with the link each function inside it would take three more blocks. Anywhere else, deleting it does nothing.
 */
const SCOPE_LINK = "\\xffsco";

function isPanel(node: AnyNode): boolean {
  return node.type === "ThisExpression" || (node.type === "Identifier" && node.name === PANEL);
}

function declares(node: AnyNode, name: string): boolean {
  return node.type === "VariableDeclaration" && (node.declarations[0].id as Identifier).name === name;
}

export function intoClosure(code: string): string {
  const edited = new MagicString(code);
  const state = new Set<string>();
  const removed = new Set<Node>();
  const dropPanelFrom = (list: AnyNode[]): void => {
    const index = list.findIndex(isPanel);
    if (index < 0) return;
    const isLast = index === list.length - 1;
    edited.remove(
      isLast && index ? list[index - 1].end : list[index].start,
      isLast ? list[index].end : list[index + 1].start,
    );
    removed.add(list[index]);
  };

  const program = parseScript(code);
  full(program, (node) => {
    if (node.type === "CallExpression") dropPanelFrom(node.arguments);
    if ("params" in node) dropPanelFrom(node.params);
    if (
      node.type === "MemberExpression" &&
      isPanel(node.object) &&
      (node.property as Identifier).name.startsWith("_")
    ) {
      state.add((node.property as Identifier).name);
      edited.remove(node.start, node.property.start);
      removed.add(node.object);
    }
    // Each call of `connect` now makes the methods anew, so they can be the panel itself.
    if (declares(node, PANEL)) edited.remove(node.start, node.end);
    if (declares(node, "methods"))
      edited.update(node.start, (node as VariableDeclaration).declarations[0].id.end, PANEL);
  });
  full(program, (node) => {
    if (node.type === "ThisExpression" && !removed.has(node)) edited.update(node.start, node.end, PANEL);
  });
  // This takes the place of Rollup's export. Letting go of the options frees their memory.
  edited.update(program.body.at(-1)!.start, code.length, "return connect(options, options = 0);");
  return `delete (exports.connect = function (options) {\nvar ${[...state, PANEL].join()};\n${edited.toString()}\n})["${SCOPE_LINK}"];`;
}
