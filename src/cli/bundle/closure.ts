// The source passes a panel's state around as an object. That costs bytes and time on every access, so this
// moves the whole module into `connect`, where each `panel._name` is a plain variable and no function has to
// pass the panel on. It relies on a rule of src/device: the panel is always called `panel` or `this`.
import type { AnyNode, Identifier, Node } from "acorn";
import { full } from "acorn-walk";
import MagicString from "magic-string";
import { parseScript } from "./syntax.js";

const PANEL = "panel";
/**
 * Espruino's hidden link from a function to the scope that it was made in. `connect` needs nothing from there, and
 * with the link each function inside it would take three more blocks. Anywhere else, deleting it does nothing.
 */
const SCOPE_LINK = "\\xffsco";

function isPanel(node: AnyNode): boolean {
  return node.type === "ThisExpression" || (node.type === "Identifier" && node.name === PANEL);
}

function withPlainState(code: string): { body: string; state: Set<string> } {
  const edited = new MagicString(code);
  const state = new Set<string>();
  const removed = new Set<Node>();
  const dropPanelFrom = (list: AnyNode[]): void => {
    const index = list.findIndex(isPanel);
    if (index < 0) return;
    const isLast = index === list.length - 1;
    edited.remove(isLast && index ? list[index - 1].end : list[index].start, isLast ? list[index].end : list[index + 1].start);
    removed.add(list[index]);
  };

  const program = parseScript(code);
  full(program, (node) => {
    if (node.type === "CallExpression") dropPanelFrom(node.arguments);
    if ("params" in node) dropPanelFrom(node.params);
    if (node.type === "MemberExpression" && isPanel(node.object) && (node.property as Identifier).name.startsWith("_")) {
      state.add((node.property as Identifier).name);
      edited.remove(node.start, node.property.start);
      removed.add(node.object);
    }
  });
  full(program, (node) => {
    if (node.type === "ThisExpression" && !removed.has(node)) edited.update(node.start, node.end, PANEL);
  });
  return { body: edited.toString(), state };
}

function replaceOnce(code: string, found: string, wanted: string): string {
  if (!code.includes(found)) throw new Error(`The device's source no longer has "${found}"`);
  return code.replace(found, wanted);
}

export function intoClosure(code: string): string {
  const { body, state } = withPlainState(code);
  const edits = [
    ["const panel = Object.create(methods);", ""],
    ["const methods =", `${PANEL} =`],
    // Letting go of the options frees their memory.
    ["exports.connect = connect;", "return connect(options, options = 0);"],
  ];
  const inner = edits.reduce((text, [found, wanted]) => replaceOnce(text, found, wanted), body);
  return `delete (exports.connect = function (options) {\nvar ${[...state, PANEL].join()};\n${inner}\n})["${SCOPE_LINK}"];`;
}
