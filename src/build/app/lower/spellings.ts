// Code that Espruino's lexer misreads, spelt another way on the same line.
import type { AnyNode } from "acorn";
import type MagicString from "magic-string";
import { LACKING_ERRORS, RESERVED_WORDS } from "../../syntax/builtins.js";
import { keyOf, startOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

/** None starts with a bracket, which would join it to a line that has no semicolon. */
const EMPTY_VALUES = new Map([
  ["Array.prototype", "Array()"],
  ["String.prototype", '""'],
  ["Function.prototype", "Object"],
]);

export function dropHashbang(script: Script, text: MagicString): void {
  if (script.code.startsWith("#!")) text.update(0, 2, "//");
}

/** A line break ends no statement on Espruino, which matters after `return` and before `++`. */
export function endStatements(script: Script, text: MagicString): void {
  const isOpen = (node: AnyNode): boolean => script.code[node.end - 1] !== ";";
  const nextAfter = ({ end }: AnyNode): string => {
    const gap = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*(.?.?)/y;
    gap.lastIndex = end;
    return gap.exec(script.code)![1];
  };
  for (const node of script.all("ReturnStatement", "ExpressionStatement", "VariableDeclaration").filter(isOpen)) {
    const isBareReturn = node.type === "ReturnStatement" && !node.argument;
    if ((isBareReturn ? /^[^}]/ : /^(\+\+|--)/).test(nextAfter(node))) text.appendLeft(node.end, ";");
  }
}

function followsCondition(script: Script, node: AnyNode): boolean {
  const outer = script.ancestorsOf(node).find(({ start }) => start < node.start);
  return /^(If|For|While)/.test(outer?.type ?? "") && script.code.slice(0, node.start).trimEnd().endsWith(")");
}

/** The lexer tells a division from a regular expression by the token before it, and by nothing else. */
export function guardSlashes(script: Script, text: MagicString): void {
  const enclose = ({ start, end }: AnyNode): unknown => text.appendRight(start, "(").appendLeft(end, ")");
  for (const { operator, left } of script.all("BinaryExpression")) {
    if (operator !== "/" || /^\s*\)/.test(script.code.slice(left.end))) continue;
    const lastToken = /(?:[\w$]+|\+\+|--|`|\})$/.exec(script.textOf(left).slice(-20))?.[0] ?? "";
    if (/^[-+`}]/.test(lastToken) || RESERVED_WORDS.includes(lastToken)) enclose(left);
  }
  for (const node of script.all("Literal")) {
    if (!node.regex) continue;
    const { pattern, flags } = node.regex;
    const escaped = pattern.replace(/\\.|\//g, (found) => (found === "/" ? "\\/" : found));
    if (escaped !== pattern) text.update(node.start, node.end, `/${escaped}/${flags}`);
    if (followsCondition(script, node)) enclose(node);
  }
}

/** After `throw` or `case`, and in an index, Espruino takes a comma for the end of the expression. */
export function encloseSequences(script: Script, text: MagicString): void {
  for (const node of script.all("SequenceExpression")) {
    const isMisread = ["ThrowStatement", "SwitchCase", "MemberExpression"].includes(script.parentOf(node).type);
    if (isMisread && !script.code.slice(0, node.start).trimEnd().endsWith("("))
      text.appendRight(node.start, "(").appendLeft(node.end, ")");
  }
}

/** A built-in method is found on a value, and not on its prototype. */
export function borrowFromValues(script: Script, text: MagicString): void {
  for (const node of script.all("MemberExpression")) {
    const { object } = node;
    if (object.type !== "MemberExpression" || !["call", "apply"].includes(keyOf(node) ?? "")) continue;
    const empty = EMPTY_VALUES.get(script.textOf(object.object));
    if (empty) text.update(object.object.start, object.object.end, empty);
  }
}

/** Each is made once, as a global, so that one file can test for what another throws. */
export function defineErrors(script: Script, text: MagicString): void {
  const isTypeTest = (node: AnyNode): boolean => (script.parentOf(node) as { operator?: string }).operator === "typeof";
  const used = new Set(script.globals.filter((node) => !isTypeTest(node)).map(({ name }) => name));
  for (const name of LACKING_ERRORS.filter((each) => used.has(each))) {
    const make = `var e=new Error(m);e.type=e.name="${name}";return Object.setPrototypeOf(e,${name}.prototype)`;
    const define = `${name}=function(m){${make}};${name}.prototype=Object.create(Error.prototype)`;
    const show = `${name}.prototype.toString=function(){return this.name+": "+this.message}`;
    text.appendLeft(startOf(script.program.body), `if(typeof ${name}=="undefined"){${define};${show}}`);
  }
}
