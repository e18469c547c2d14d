// Which of an app's calls are made on a panel.
import type { AnyNode, CallExpression } from "acorn";
import { KIT_NAME, MODULE_NAME } from "../../../common/names.js";
import type { Panel } from "../../../device/api.js";
import { calledName, keyOf, requiredBy } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

/** These give the panel back, so calls may follow them in a chain. */
const CHAINED_METHODS: string[] = [
  "print",
  "number",
  "time",
  "icon",
  "scroll",
  "blink",
  "clear",
  "raw",
  "glyph",
  "batch",
  "brightness",
  "power",
] satisfies (keyof Panel)[];

export function receiverOf(node: AnyNode): AnyNode | undefined {
  return node.type === "CallExpression" && node.callee.type === "MemberExpression" ? node.callee.object : undefined;
}

function isDriver(script: Script, node: AnyNode): boolean {
  return script.valuesOf(node).some((value) => requiredBy(value) === MODULE_NAME);
}

/** What is assigned to each name that the file does not declare. */
function valuesOfGlobals(script: Script): Map<string, AnyNode[]> {
  const values = new Map<string, AnyNode[]>(script.globals.map(({ name }) => [name, []]));
  for (const { left, right } of script.all("AssignmentExpression"))
    if (left.type === "Identifier" && !script.variableOf(left)) values.get(left.name)?.push(right);
  return values;
}

export function isConnect(script: Script, node: AnyNode): node is CallExpression {
  if (calledName(node) !== "connect") return false;
  // A bare connect is one that was taken out of the module.
  const receiver = receiverOf(node);
  return receiver ? isDriver(script, receiver) : script.code.includes(MODULE_NAME);
}

function valuesGivenTo(script: Script, node: AnyNode): AnyNode[] {
  const isGlobal = node.type === "Identifier" && !script.variableOf(node);
  return isGlobal
    ? (script.remembered(valuesOfGlobals, () => valuesOfGlobals(script)).get(node.name) ?? [])
    : script.valuesOf(node);
}

/** A kit that comes from another file cannot be traced, and is known only by the name `kit`. */
export function isKit(script: Script, node: AnyNode | undefined): boolean {
  if (!node) return false;
  if ((node.type === "Identifier" ? node.name : keyOf(node)) === "kit") return true;
  return valuesGivenTo(script, node).some((value) => calledName(value) === "attach" && script.code.includes(KIT_NAME));
}

/** A panel that comes from another file cannot be traced, and is known only by the name `panel`. */
export function isPanel(script: Script, node: AnyNode | undefined, seen = new Set<AnyNode>()): boolean {
  if (!node || seen.has(node)) return false;
  seen.add(node);
  if ((node.type === "Identifier" ? node.name : keyOf(node)) === "panel") return true;
  return valuesGivenTo(script, node).some(
    (value) =>
      isConnect(script, value) ||
      (CHAINED_METHODS.includes(calledName(value) ?? "") && isPanel(script, receiverOf(value), seen)),
  );
}
