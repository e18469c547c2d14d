// Jumps that Espruino refuses, or that go wrong on 2v16. No library lowers these, since they are ES3.
import type { AnyNode, CatchClause, TryStatement } from "acorn";
import type MagicString from "magic-string";
import { contains, isFunction, isLoop, startOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

function targetOf(script: Script, jump: AnyNode): AnyNode {
  const isTarget = (node: AnyNode): boolean =>
    jump.type === "ReturnStatement"
      ? isFunction(node)
      : isLoop(node) || (jump.type === "BreakStatement" && node.type === "SwitchStatement");
  return script.ancestorsOf(jump).find(isTarget) ?? script.program;
}

function jumpsOutOf(script: Script, node: AnyNode): AnyNode[] {
  return script
    .below(node, "ReturnStatement", "BreakStatement", "ContinueStatement")
    .filter((jump) => !contains(node, targetOf(script, jump)));
}

/** These can be rewritten in one step. Those around them follow in the next, with the jumps that this one wrote. */
function innermost<Node extends AnyNode>(script: Script, nodes: Node[]): Node[] {
  const outer = new Set(nodes.flatMap((node) => script.ancestorsOf(node)));
  return nodes.filter((node) => !outer.has(node));
}

/** The file's code in a function, for a file that returns early as Node's modules may. */
export function allowReturn(script: Script, text: MagicString): void {
  if (script.all("ReturnStatement").some((jump) => targetOf(script, jump) === script.program))
    text.appendLeft(startOf(script.program.body), "(function(){").append("\n}).call(this);");
}

/** Leaves the switch first, and continues after it. */
export function continueAfterSwitch(script: Script, text: MagicString): void {
  const continuesOf = (node: AnyNode): AnyNode[] =>
    jumpsOutOf(script, node).filter(({ type }) => type === "ContinueStatement");
  const switches = script.all("SwitchStatement").filter((node) => continuesOf(node).length);
  for (const node of innermost(script, switches)) {
    const flag = script.freshName("_continues");
    for (const { start, end } of continuesOf(node)) text.update(start, end, `{${flag}=1;break}`);
    text.appendRight(node.start, `{let ${flag}=0;`).appendLeft(node.end, `if(${flag})continue}`);
  }
}

/** A jump skips the `finally`, and what it or its `catch` throws passes every outer `catch`. */
function hasBrokenFinally(script: Script, node: TryStatement): boolean {
  const { handler, finalizer } = node;
  if (!finalizer) return false;
  const throws = [handler, finalizer].some((part) => part && script.below(part, "ThrowStatement").length);
  return throws || jumpsOutOf(script, node).length > 0;
}

/** How a `try` was left, by its number in the lowered code. 0 is by its end. */
const EXITS = ["throw", "return", "break", "continue"];

/**
 * Turns each jump out of the `try` into a throw, which is caught. The `finally` follows as a plain block, and then the
 * jump is made, or the error is thrown again.
 */
export function flattenFinally(script: Script, text: MagicString): void {
  const broken = script.all("TryStatement").filter((node) => hasBrokenFinally(script, node));
  for (const node of innermost(script, broken)) {
    const [exit, result, error] = ["_exit", "_result", "_error"].map((stem) => script.freshName(stem));
    const finalizer = node.finalizer!;
    const jumps = jumpsOutOf(script, node).filter((jump) => !contains(finalizer, jump));
    const taken = new Set(["throw"]);
    const passed = new Set<CatchClause>();
    for (const jump of jumps) {
      const word = EXITS.find((each) => script.code.startsWith(each, jump.start))!;
      const end = script.code[jump.end - 1] === ";" ? jump.end - 1 : jump.end;
      const hasValue = jump.type === "ReturnStatement" && jump.argument;
      text.update(jump.start, jump.start + word.length, hasValue ? `{${result}=(` : "{");
      text
        .appendLeft(end, `${hasValue ? ");" : ""}${exit}=${EXITS.indexOf(word) + 1};throw 0`)
        .appendLeft(jump.end, "}");
      taken.add(word);
      for (const outer of script.ancestorsOf(jump))
        if (outer.type === "TryStatement" && outer.handler && contains(node, outer) && contains(outer.block, jump))
          passed.add(outer.handler);
    }
    for (const { body } of passed) text.prependLeft(body.start + 1, `if(${exit})throw 0;`);
    const resumes = [...taken].map(
      (word) => `if(${exit}==${EXITS.indexOf(word) + 1})${word}${/throw|return/.test(word) ? ` ${result}` : ""};`,
    );
    const caught = `catch(${error}){if(!${exit}){${exit}=1;${result}=${error}}}`;
    const guardedEnd = (node.handler ?? node.block).end;
    const lineBreaks = script.code.slice(guardedEnd, finalizer.start).replace(/[^\n]/g, "");
    text
      .appendRight(node.start, `{let ${exit}=0,${result}=void 0;${node.handler ? "try{" : ""}`)
      .update(guardedEnd, finalizer.start, `${node.handler ? "}" : ""}${caught}${lineBreaks}`)
      .appendLeft(node.end, `${resumes.join("")}}`);
  }
}
