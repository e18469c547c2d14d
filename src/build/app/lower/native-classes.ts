// SWC lowers every class of a file or none, and lowers a constructor's parameters only with its class. So a class that
// Espruino runs rightly goes through SWC as an object literal, and is turned back afterwards.
import type { AnyNode, CallExpression, Class, MethodDefinition, ObjectExpression, Property } from "acorn";
import type MagicString from "magic-string";
import { calledName } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

/** `class B extends A { static m() {} }` becomes `let B = MARKclass(A, { MARKm() {}, });`. */
function disguise(script: Script, text: MagicString, node: AnyNode & Class, mark: string): void {
  const isDeclaration = node.type === "ClassDeclaration";
  const opening = isDeclaration ? `let ${node.id!.name}=${mark}declaration` : `(${mark}expression`;
  const lineBreaks = script.code.slice(node.start, node.body.start).replace(/[^\n]/g, "");
  text.update(
    node.start,
    node.body.start,
    `${opening}(${node.superClass ? script.textOf(node.superClass) : 0},${lineBreaks}`,
  );
  for (const member of node.body.body as MethodDefinition[]) {
    if (member.static) text.remove(member.start, member.start + "static".length).appendRight(member.key.start, mark);
    text.appendLeft(member.end, ",");
  }
  text.prependLeft(node.end, isDeclaration ? ");" : "))");
}

function reveal(script: Script, text: MagicString, call: CallExpression, mark: string): void {
  const [parent, body] = call.arguments as [AnyNode, ObjectExpression];
  const heritage = parent.type === "Literal" ? "" : ` extends ${script.textOf(parent)}`;
  const declarator = script.parentOf(call);
  const isDeclaration = declarator.type === "VariableDeclarator" && calledName(call) === `${mark}declaration`;
  const whole = isDeclaration ? script.parentOf(declarator) : call;
  const lineBreaks = script.code.slice(whole.start, body.start).replace(/[^\n]/g, "");
  const opening = isDeclaration ? `class ${script.textOf(declarator.id)}` : "(class";
  text.update(whole.start, body.start, opening + heritage + lineBreaks);
  for (const { start, end, key } of body.properties as Property[]) {
    if (script.textOf(key).startsWith(mark))
      text.appendLeft(start, "static ").remove(key.start, key.start + mark.length);
    if (script.code[end] === ",") text.remove(end, end + 1);
  }
  text.update(body.end, whole.end, isDeclaration ? "" : ")");
}

/** Runs `change` with these classes out of its sight. They must have plain bodies, and a name as their parent. */
export function sparing(script: Script, classes: (AnyNode & Class)[], change: (script: Script) => Script): Script {
  if (!classes.length) return change(script);
  const mark = script.freshName("$native$");
  const changed = change(
    script.edit((text) => {
      for (const node of classes) disguise(script, text, node, mark);
      const spared = new Set<AnyNode | undefined>(classes);
      for (const node of script.all("Super")) {
        const owner = script.ancestorsOf(node).find((outer) => "superClass" in outer);
        if (spared.has(owner) && script.parentOf(node).type === "CallExpression") text.appendRight(node.start, mark);
      }
    }),
  );
  return changed.edit((text) => {
    for (const call of changed.all("CallExpression")) {
      if (call.callee.type !== "Identifier" || !call.callee.name.startsWith(mark)) continue;
      if (call.callee.name === `${mark}super`) text.update(call.callee.start, call.callee.end, "super");
      else reveal(changed, text, call, mark);
    }
  });
}
