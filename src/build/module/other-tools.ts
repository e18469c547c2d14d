// Espruino's own tools minify and pretokenise a module again, and get a few things wrong. This writes those in other ways.
import type { Identifier } from "acorn";
import { ancestor } from "acorn-walk";
import MagicString from "magic-string";
import { parseModule } from "../syntax/parse.js";

export function forOtherTools(code: string): string {
  const edited = new MagicString(code);
  ancestor(parseModule(code), {
    // They rename the variable in `{ name }`, and leave this as it was.
    Property({ shorthand, key }) {
      if (shorthand) edited.appendLeft(key.end, `:${(key as Identifier).name}`);
    },
    // They write a byte above 127 as it is, which a TCP console sends as two, and turn `object["\xff"]` into a dot.
    Literal({ value, start, end }) {
      if (typeof value === "string" && /[\x80-\xff]/.test(value))
        edited.update(start, end, `${/\w/.test(code[start - 1]) ? " " : ""}atob("${btoa(value)}")`);
    },
    // They drop the space in `a + +b`.
    UnaryExpression({ operator, start, end }) {
      if (!"+-".includes(operator) || !code.slice(0, start).trimEnd().endsWith(operator)) return;
      edited.update(start, start + 1, operator === "+" ? "(1*" : "(0-").appendLeft(end, ")");
    },
    // They drop the brackets in `for (a of (b, c))`.
    ForOfStatement({ right, start, end }) {
      if (right.type !== "SequenceExpression") return;
      const last = right.expressions.at(-1)!;
      const before = edited.slice(right.start, right.expressions.at(-2)!.end);
      edited.remove(right.start, last.start).prependRight(start, `{${before};`).appendLeft(end, "}");
    },
  });
  return edited.toString();
}
