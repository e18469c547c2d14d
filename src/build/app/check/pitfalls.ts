// Code that runs, but seldom does what its writer meant.
import { isLiveStatic } from "../lower/classes.js";
import type { Script } from "../script.js";

/** Espruino takes each of these for plain characters, or matches it wrongly, and says nothing. */
const LACKING_IN_PATTERNS: [what: string, pattern: RegExp][] = [
  ["(?", /\(\?/],
  ["?", /\?/],
  ["{n}", /\{\d+,?\d*\}/],
  ["\\b", /\\[bB]/],
  ["back reference", /\\[1-9]/],
  ["repeated group", /\)[*+]/],
];

function lackingInPattern({ pattern, flags }: { pattern: string; flags: string }): string | undefined {
  const outline = pattern.replace(/\\[^bB1-9]|\[(?:\\.|[^\]\\])*\]/g, "x");
  const flag = /[^gi]/.exec(flags);
  return LACKING_IN_PATTERNS.find(([, lacking]) => lacking.test(outline))?.[0] ?? (flag ? `flag ${flag}` : undefined);
}

export function findPitfalls(script: Script): string[] {
  return script.all("CallExpression", "Literal", "MethodDefinition").flatMap((node) => {
    if (node.type === "MethodDefinition") {
      return isLiveStatic(script, node)
        ? [
            `${script.placeOf(node)}: Firmware as old as 2v16 will take this static ${node.kind}ter for a plain value. Make it a method.`,
          ]
        : [];
    }
    if (node.type === "Literal") {
      const what = node.regex && lackingInPattern(node.regex);
      return what
        ? [
            `${script.placeOf(node)}: Espruino's regular expressions have no ${what}, so this one matches differently on a board.`,
          ]
        : [];
    }
    return script.isGlobal(node.callee, "clearInterval", "clearTimeout") && !node.arguments.length
      ? [
          `${script.placeOf(node)}: ${script.textOf(node.callee)}() with no id stops the panel's timers too. Give it an id, or call the panel's wake() after it.`,
        ]
      : [];
  });
}
