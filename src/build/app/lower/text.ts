// Makes the code plain ASCII, with each string as the bytes that the driver's names and font have.
import type MagicString from "magic-string";
import { escapeBytes, stringLiteral } from "../../../common/byte-strings.js";
import { keyOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

const NOT_ASCII = /[\u0080-\u{10ffff}]/gu;
/** Espruino keeps a continued line's break, and only the low byte of `\u`. */
const MISREAD_ESCAPE = /^\\(\n|u(?!00))/;

function isMisread(raw: string): boolean {
  return raw.search(NOT_ASCII) >= 0 || (raw.match(/\\(?:u..|[^])/g) ?? []).some((each) => MISREAD_ESCAPE.test(each));
}

export function writeStringsAsBytes(script: Script, text: MagicString): void {
  for (const node of script.all("Literal", "TemplateElement")) {
    const raw = script.textOf(node);
    if (!isMisread(raw)) continue;
    if (node.type === "TemplateElement") {
      text.update(node.start, node.end, escapeBytes(node.value.cooked ?? raw, /[^\n -~]|[`$\\]/g));
    } else if (typeof node.value === "string") {
      text.update(node.start, node.end, stringLiteral(node.value) + raw.replace(/[^\n]/g, ""));
    } else {
      text.update(node.start, node.end, escapeBytes(raw, /[^\0-~]/g));
    }
  }
}

export function quoteKeys(script: Script, text: MagicString): void {
  for (const node of script.all("Property", "MemberExpression")) {
    const key = node.type === "Property" ? node.key : node.property;
    if (node.computed || key.type !== "Identifier" || !isMisread(script.textOf(key))) continue;
    const literal = stringLiteral(keyOf(node)!);
    const dot = script.code.lastIndexOf(".", key.start);
    if (node.type === "Property") text.update(key.start, key.end, literal);
    else text.remove(dot, dot + 1).update(key.start, key.end, `[${literal}]`);
  }
}

/** By now only comments and spaces have other characters. */
export function blankTheRest(script: Script, text: MagicString): void {
  for (const { 0: found, index } of script.code.matchAll(NOT_ASCII))
    text.update(index, index + found.length, /[\u2028\u2029]/.test(found) ? "\n" : " ");
}
