// Espruino has classes, but finds `super` from the instance and not from the method, so only two levels work.
import type { AnyNode, Class } from "acorn";
import { RESERVED_WORDS } from "../../syntax/builtins.js";
import { isFunction } from "../../syntax/nodes.js";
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
  const method = script.parentOf(script.functionAround(node));
  const parent = script.parentOf(node);
  const call = parent.type === "CallExpression" ? parent : script.parentOf(parent);
  // A spread there cannot be lowered unless the class is.
  if ("arguments" in call && call.arguments.some(({ type }) => type === "SpreadElement")) return false;
  return method?.type === "MethodDefinition" && (call === parent) === (method.kind === "constructor");
}

/** Espruino does not pass them on. */
function hasStatics(script: Script, node: ClassNode, name: AnyNode): boolean {
  const assignedTo = script.remembered(hasStatics, () => {
    const targets = script.all("AssignmentExpression").map(({ left }) => left);
    return new Set(targets.flatMap((left) => (left.type === "MemberExpression" ? script.textOf(left.object) : [])));
  });
  return node.body.body.some((member) => "static" in member && member.static) || assignedTo.has(script.textOf(name));
}

function isExtended(script: Script, node: ClassNode): boolean {
  const parents = script.remembered(
    isExtended,
    () => new Set(classesOf(script).flatMap(({ superClass }) => (superClass ? script.valuesOf(superClass) : []))),
  );
  return parents.has(node);
}

function inheritsRightly(script: Script, node: ClassNode, isMain: boolean): boolean {
  const { superClass } = node;
  if (superClass?.type !== "Identifier") return false;
  const supers = script.below(node, "Super");
  if (!script.variableOf(superClass)) return !supers.length;
  const [parent] = script.valuesOf(superClass);
  return (
    // Another file may extend a module's class.
    isMain &&
    !isExtended(script, node) &&
    parent !== undefined &&
    "superClass" in parent &&
    !parent.superClass &&
    !hasStatics(script, parent, superClass) &&
    supers.every((each) => isPlainSuper(script, each))
  );
}

/** 2v29 takes a static getter's value once, as it makes the class, and never calls a static setter. */
export function isLiveStatic(script: Script, member: AnyNode): boolean {
  if (member.type !== "MethodDefinition" || !member.static || member.kind === "method") return false;
  return script.below(member.value, "Identifier", "ThisExpression", "ArrayExpression", "ObjectExpression").length > 0;
}

/** Before 2v23 the constructor wipes out the statics above it. */
function losesStatics({ body: { body: members } }: ClassNode): boolean {
  const constructorAt = members.findIndex((member) => "kind" in member && member.kind === "constructor");
  return members.some((member, index) => index < constructorAt && "static" in member && member.static);
}

/** Espruino gives it to the whole function, and keeps the first class of that name. A state machine is all blocks. */
function isInBlock(script: Script, node: ClassNode): boolean {
  const parent = script.parentOf(node);
  if (node.type !== "ClassDeclaration" || parent.type === "Program") return false;
  const owner = script.parentOf(parent);
  return !isFunction(owner) || owner.async;
}

function usesItsInnerName(script: Script, node: ClassNode): boolean {
  const isItsName = (use: AnyNode): boolean => script.variableOf(use)?.identifiers[0] === (node.id as unknown);
  return node.type === "ClassExpression" && Boolean(node.id) && script.below(node, "Identifier").some(isItsName);
}

function isBroken(script: Script, node: ClassNode, isMain: boolean): boolean {
  return (
    !hasPlainBody(script, node) ||
    usesItsInnerName(script, node) ||
    losesStatics(node) ||
    isInBlock(script, node) ||
    node.body.body.some((member) => isLiveStatic(script, member)) ||
    Boolean(node.superClass && !inheritsRightly(script, node, isMain))
  );
}

export function classesOf(script: Script): ClassNode[] {
  return script.all("ClassDeclaration", "ClassExpression");
}

/** The classes that need no lowering. One inside a class that does is lowered with it. */
export function soundClasses(script: Script, isMain: boolean): ClassNode[] {
  const broken = new Set<AnyNode>(classesOf(script).filter((node) => isBroken(script, node, isMain)));
  return classesOf(script).filter((node) => ![node, ...script.ancestorsOf(node)].some((each) => broken.has(each)));
}
