// Uses of built-ins that Espruino lacks. Node has them, so the simulator alone would hide them.
import type { AnyNode, MemberExpression } from "acorn";
import {
  LACKING_METHODS,
  LACKING_NAMES,
  LACKING_ON_ARRAYS,
  NEWER_METHODS,
  NEWER_NAMES,
} from "../../syntax/builtins.js";
import { calledName, isFunction, keyOf, stringOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

const METHODS = Object.values(LACKING_METHODS).flat();
const GLOBAL_OBJECTS = ["global", "globalThis"];

/** `Map` for `Map` and `global.Map`, `Math.trunc` for `Math.trunc`, and `.at` for a member of anything else. */
function nameOf(script: Script, node: AnyNode): string | undefined {
  if (node.type === "Identifier") return node.name;
  const key = keyOf(node);
  if (node.type !== "MemberExpression" || key === undefined) return undefined;
  if (
    node.object.type === "ThisExpression"
      ? !script.ancestorsOf(node).some(isFunction)
      : script.isGlobal(node.object, ...GLOBAL_OBJECTS)
  )
    return key;
  const isStatic = node.object.type === "Identifier" && !script.variableOf(node.object);
  const name = `${script.textOf(node.object)}.${key}`;
  return isStatic && [...LACKING_NAMES, ...NEWER_NAMES].includes(name) ? name : `.${key}`;
}

function usesIn(script: Script): AnyNode[] {
  return [...script.globals, ...script.all("MemberExpression")].sort((a, b) => a.start - b.start);
}

function isAssigned(script: Script, node: AnyNode): boolean {
  const parent = script.parentOf(node);
  return parent.type === "AssignmentExpression" && parent.left === node;
}

function isTested(script: Script, node: AnyNode): boolean {
  const parent = script.parentOf(node);
  if (parent.type === "UnaryExpression") return parent.operator === "typeof" || parent.operator === "!";
  // Reading a missing global throws, and `options.at || 0` asks about no method.
  const isOfBuiltIn = node.type === "MemberExpression" && /^([A-Z]|global|console|\[\]|"")/.test(script.textOf(node));
  if (!isOfBuiltIn) return false;
  if (parent.type === "LogicalExpression") return parent.left === node || isTested(script, parent);
  return (
    ("test" in parent && parent.test === node) ||
    (parent.type === "BinaryExpression" && /^[!=]=/.test(parent.operator) && script.isGlobal(parent.right, "undefined"))
  );
}

/** The names that an app defines for itself, or asks about before it uses them. */
function providedBy(script: Script, isMain: boolean): (string | undefined)[] {
  const isMethod = (value: AnyNode): boolean => script.valuesOf(value).some(isFunction);
  const added = (owner: AnyNode | undefined, key: string | undefined): string[] => [
    `.${key}`,
    `${owner && script.textOf(owner)}.${key}`,
  ];
  return [
    ...(isMain ? script.scopes[0].variables.map(({ name }) => name) : []),
    ...usesIn(script)
      .filter((node) => isAssigned(script, node) || isTested(script, node))
      .map((node) => nameOf(script, node)),
    ...script.all("Property", "MethodDefinition", "PropertyDefinition").flatMap((node) => {
      const call = script.parentOf(script.parentOf(node));
      const owner = call.type === "CallExpression" && calledName(call) === "assign" ? call.arguments[0] : undefined;
      return node.value && isMethod(node.value) ? added(owner, keyOf(node)) : [];
    }),
    ...script
      .all("CallExpression")
      .filter((call) => calledName(call) === "defineProperty")
      .flatMap(({ arguments: [owner, key] }) => added(owner, stringOf(key))),
  ];
}

function isArray(script: Script, node: AnyNode): boolean {
  const values = script.valuesOf(node);
  return values.length > 0 && values.every(({ type }) => type === "ArrayExpression");
}

function isLackingMethod(script: Script, node: MemberExpression, key: string): boolean {
  const call = script.parentOf(node);
  if (call.type !== "CallExpression" || call.callee !== node) return false;
  // OneWire has a search too.
  if (key === "search") return call.arguments.some((pattern) => "regex" in pattern || stringOf(pattern) !== undefined);
  return METHODS.includes(key) || (LACKING_ON_ARRAYS.includes(key) && isArray(script, node.object));
}

/**
 * Throws at the first use that must fail, and gives warnings for those that may. With `hasUnseenCode`, an object may
 * come from a module that only the board has, and so have any method.
 */
export function checkBuiltIns(scripts: Script[], hasUnseenCode: boolean): string[] {
  const provided = new Set(scripts.flatMap((script, index) => providedBy(script, index === 0)));
  return scripts.flatMap((script) =>
    usesIn(script).flatMap((node) => {
      const name = nameOf(script, node);
      if (
        node.type === "MemberExpression" &&
        name === ".length" &&
        isAssigned(script, node) &&
        isArray(script, node.object)
      )
        throw script.failure(node, "Espruino cannot set an array's length: use splice.");
      if (!name || provided.has(name)) return [];
      if (LACKING_NAMES.includes(name)) throw script.failure(node, `Espruino cannot run ${name}.`);
      const at = node.type === "MemberExpression" ? node.property : node;
      if (NEWER_NAMES.includes(name) || NEWER_METHODS.some((method) => name === `.${method}`))
        return [`${script.placeOf(at)}: Firmware as old as 2v16 lacks ${name}.`];
      if (node.type !== "MemberExpression" || !isLackingMethod(script, node, name.slice(1))) return [];
      if (hasUnseenCode && node.object.type !== "Literal" && !isArray(script, node.object))
        return [`${script.placeOf(at)}: Espruino's own objects have no ${name}().`];
      throw script.failure(at, `Espruino cannot run ${name}().`);
    }),
  );
}

/** A declaration of such a name is renamed, but an assignment would replace the built-in for everyone. */
export function refuseReplacing(script: Script, builtIns: readonly string[]): void {
  const uses = usesIn(script).filter((node) => builtIns.includes(nameOf(script, node) ?? ""));
  const tested = uses.filter((node) => isTested(script, node)).map((node) => nameOf(script, node));
  const found = uses.find((node) => isAssigned(script, node) && !tested.includes(nameOf(script, node)));
  if (found)
    throw script.failure(
      found,
      `This replaces the built-in ${nameOf(script, found)}, which the driver or tm16xx needs. Declare it with var, or choose another name.`,
    );
}
