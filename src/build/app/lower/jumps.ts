// Jumps that Espruino refuses, or that go wrong on 2v16. No library lowers these, since they are ES3.
import type { AnyNode, TryStatement } from "acorn";
import type { Variable } from "eslint-scope";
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
    .all("ReturnStatement", "BreakStatement", "ContinueStatement")
    .filter((jump) => contains(node, jump) && !contains(node, targetOf(script, jump)));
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
  const innermost = script.all("SwitchStatement").findLast((node) => continuesOf(node).length);
  if (!innermost) return;
  const flag = script.freshName("_continues");
  for (const { start, end } of continuesOf(innermost)) text.update(start, end, `{${flag}=1;break}`);
  text.appendLeft(innermost.start, `{let ${flag}=0;`).appendLeft(innermost.end, `if(${flag})continue}`);
}

function canBeFunction(script: Script, block: AnyNode): boolean {
  const isShared = ({ identifiers, references }: Variable): boolean =>
    identifiers.some((name) => contains(block, name as AnyNode)) &&
    references.some(({ identifier }) => !contains(block, identifier as AnyNode));
  return !jumpsOutOf(script, block).length && !script.scopes.some(({ variables }) => variables.some(isShared));
}

/** A jump skips the `finally`, and what a `catch` throws passes every outer `catch`. */
function hasBrokenFinally(script: Script, node: TryStatement): boolean {
  const { handler, finalizer } = node;
  if (!finalizer || !canBeFunction(script, finalizer)) return false;
  const rethrows = handler && script.all("ThrowStatement").some((thrown) => contains(handler, thrown));
  return Boolean(rethrows) || jumpsOutOf(script, node).length > 0;
}

/** Makes the `finally` a function, which every way out calls and which runs once. */
export function callFinally(script: Script, text: MagicString): void {
  const node = script.all("TryStatement").findLast((each) => hasBrokenFinally(script, each));
  if (!node) return;
  const { block, handler } = node;
  const finalizer = node.finalizer!;
  const [finish, hasRun, value] = ["_finish", "_hasRun", "_result"].map((stem) => script.freshName(stem));
  for (const jump of jumpsOutOf(script, node)) {
    if (jump.type === "ReturnStatement" && jump.argument) {
      const end = script.code[jump.end - 1] === ";" ? jump.end - 1 : jump.end;
      text.update(jump.start, jump.start + "return".length, `{let ${value}=(`);
      text.appendLeft(end, `);${finish}();return ${value}`).appendLeft(jump.end, "}");
    } else {
      text.appendRight(jump.start, `{${finish}();`).appendLeft(jump.end, "}");
    }
  }
  if (handler) text.appendLeft(handler.body.start + 1, `if(${hasRun})throw ${script.textOf(handler.param!)};`);
  text
    .remove((handler ?? block).end, finalizer.start)
    .move(finalizer.start, finalizer.end, node.start)
    .appendRight(finalizer.start, `{let ${hasRun}=0,${finish}=()=>{if(!${hasRun}++)`)
    .appendLeft(finalizer.end, handler ? "};try{" : "};")
    .appendLeft((handler ?? block).end, `${handler ? "}" : ""}catch(${value}){${finish}();throw ${value}}${finish}()}`);
}
