// Espruino has classes, but finds `super` from the instance and not from the method, so only two levels work.
import type { AnyNode, Class } from "acorn";
import { RESERVED_WORDS } from "../../syntax/builtins.js";
import { contains, isFunction } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

type ClassNode = AnyNode & Class;

function hasPlainBody(script: Script, { body }: ClassNode): boolean {
  // 2v16 takes no semicolon between members.
  const gaps = [body.start, ...body.body.map(({ end }) => end)].map((start, index) =>
    script.code.slice(start, body.body[index]?.start ?? body.end).replace(/\/\/.*|\/\*[^]*?\*\//g, ""),
  );
  return (
    !gaps.join("").includes(";") &&
    body.body.every(
      (member) =>
        member.type === "MethodDefinition" &&
        !member.computed &&
        member.key.type === "Identifier" &&
        /^[\w$]+$/.test(member.key.name) &&
        !RESERVED_WORDS.includes(member.key.name),
    )
  );
}

/** `super(…)` in the constructor itself, or `super.name` in another method itself. */
function isPlainSuper(script: Script, node: AnyNode): boolean {
  const method = script.parentOf(script.ancestorsOf(node).find(isFunction) ?? node);
  const parent = script.parentOf(node);
  const call = parent.type === "CallExpression" ? parent : script.parentOf(parent);
  // Babel cannot lower a spread there unless it lowers the class.
  if ("arguments" in call && call.arguments.some(({ type }) => type === "SpreadElement")) return false;
  return method.type === "MethodDefinition" && (call === parent) === (method.kind === "constructor");
}

/** Espruino does not pass them on. */
function hasStatics(script: Script, node: ClassNode, name: AnyNode): boolean {
  const isOwnMember = (target: AnyNode): boolean =>
    target.type === "MemberExpression" && script.textOf(target.object) === script.textOf(name);
  return (
    node.body.body.some((member) => "static" in member && member.static) ||
    script.all("AssignmentExpression").some(({ left }) => isOwnMember(left))
  );
}

function inheritsRightly(script: Script, node: ClassNode, isMain: boolean): boolean {
  const { superClass } = node;
  if (superClass?.type !== "Identifier") return false;
  const supers = script.all("Super").filter((each) => contains(node, each));
  if (!script.variableOf(superClass)) return !supers.length;
  const [parent] = script.valuesOf(superClass);
  const isExtended = script
    .all("ClassDeclaration", "ClassExpression")
    .some((other) => other.superClass && script.valuesOf(other.superClass).includes(node));
  return (
    // Another file may extend a module's class.
    isMain &&
    !isExtended &&
    "superClass" in parent &&
    !parent.superClass &&
    !hasStatics(script, parent, superClass) &&
    supers.every((each) => isPlainSuper(script, each))
  );
}

/** 2v29 takes a static getter's value once, as it makes the class, and never calls a static setter. */
export function isLiveStatic(script: Script, member: AnyNode): boolean {
  if (member.type !== "MethodDefinition" || !member.static || member.kind === "method") return false;
  const varying = script.all("Identifier", "ThisExpression", "ArrayExpression", "ObjectExpression");
  return varying.some((node) => contains(member.value, node));
}

/** Before 2v23 the constructor wipes out the statics above it. */
function losesStatics({ body: { body: members } }: ClassNode): boolean {
  const constructorAt = members.findIndex((member) => "kind" in member && member.kind === "constructor");
  return members.some((member, index) => index < constructorAt && "static" in member && member.static);
}

/** Espruino gives it to the whole function, and keeps the first class of that name. */
function isInBlock(script: Script, node: ClassNode): boolean {
  const parent = script.parentOf(node);
  return node.type === "ClassDeclaration" && parent.type !== "Program" && !isFunction(script.parentOf(parent));
}

function usesItsInnerName(script: Script, node: ClassNode): boolean {
  const scope = script.scopes.find(({ block }) => block === (node as unknown));
  return node.type === "ClassExpression" && Boolean(scope?.variables[0]?.references.length);
}

/** The classes that must be lowered. */
export function brokenClasses(script: Script, isMain: boolean): AnyNode[] {
  return script
    .all("ClassDeclaration", "ClassExpression")
    .filter(
      (node) =>
        !hasPlainBody(script, node) ||
        usesItsInnerName(script, node) ||
        losesStatics(node) ||
        isInBlock(script, node) ||
        node.body.body.some((member) => isLiveStatic(script, member)) ||
        (node.superClass && !inheritsRightly(script, node, isMain)),
    );
}
