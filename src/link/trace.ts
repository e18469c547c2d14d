// Finds where an error arose, from what the board printed.
import { parseUncaught, UNCAUGHT, type Uncaught } from "../common/console.js";
import type { Script } from "./program.js";

/** Under each line of code that it quotes, the firmware points at the column. */
const POINTER = /^ *\^$/;
const CUT = "...";

/** Code in RAM has no file, and a function's lines count from its own start. So the quoted code is looked for. */
function findQuoted(trace: string[], scripts: Script[]): Uncaught["places"] {
  return trace.flatMap((pointer, index) => {
    if (!POINTER.test(pointer) || index < 2) return [];
    const quoted = trace[index - 1];
    const skipped = quoted.startsWith(CUT) ? CUT.length : 0;
    const text = quoted.slice(skipped, quoted.endsWith(CUT) ? -CUT.length : undefined);
    const places = scripts.flatMap(({ name, code }) =>
      code.split("\n").flatMap((line, at) => {
        const start = line.indexOf(text);
        return start < 0 ? [] : [{ file: name, line: at + 1, column: start + pointer.length - skipped }];
      }),
    );
    // No place is better than a wrong one.
    return places.length === 1 ? places : [];
  });
}

/** `trace` starts at the line that says "Uncaught", and may go on past that error. */
export function locate(trace: string[], scripts: Script[]): Uncaught {
  const next = trace.findIndex((line, index) => index > 0 && UNCAUGHT.test(line));
  const own = next < 0 ? trace : trace.slice(0, next);
  const { message, places } = parseUncaught(own);
  const isInScript = places.some(({ file }) => scripts.some(({ name }) => name === file));
  return { message, places: isInScript ? places : findQuoted(own, scripts) };
}
