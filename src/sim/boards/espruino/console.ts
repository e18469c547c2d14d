// Sorts what the interpreter's console sends into lines, errors and answers.
import { parseUncaught, UNCAUGHT, withoutPrompt } from "../../../common/console.js";
import type { Board } from "../board.js";

export const ANSWER = "<answer>";
/** Newer firmware goes on with the trace in the same line. */
const OUT_OF_MEMORY = /^>?(OUT OF MEMORY|ERROR: Out of Memory!)/;
/** At times, this is all that older firmware says. */
const MEMORY_FLAG = /^New interpreter error: .*\bMEMORY\b/;
const NO_MEMORY = "The board ran out of memory.";
/** Espruino's JSON has `undefined` for a function in a list. */
const STRING_OR_UNDEFINED = /("(?:[^"\\]|\\.)*")|undefined/g;

export class ConsoleReader {
  /** The last line that was marked as an answer. */
  answer?: string;
  private partialLine = "";
  private trace?: string[];

  constructor(private readonly board: Board) {}

  take(bytes: string): void {
    const lines = (this.partialLine + bytes).split("\n");
    this.partialLine = lines.pop()!;
    for (const line of lines) this.takeLine(withoutPrompt(line));
  }

  /** Output from a line that is not echoed follows the prompt with nothing to wipe it. */
  dropPrompt(): void {
    this.partialLine = "";
  }

  /** Nothing marks the end of an error's trace, but it is over once the interpreter is idle. */
  endTrace(): void {
    const { trace } = this;
    this.trace = undefined;
    if (trace) this.board.emit("uncaught", parseUncaught(trace));
  }

  private takeLine(line: string): void {
    if (line.startsWith(ANSWER)) {
      this.answer = line.slice(ANSWER.length).replace(STRING_OR_UNDEFINED, (_all, text = "null") => text);
    } else if (UNCAUGHT.test(line)) {
      this.endTrace();
      this.trace = [line];
    } else if (OUT_OF_MEMORY.test(line)) {
      this.endTrace();
      this.trace = [NO_MEMORY, line.replace(OUT_OF_MEMORY, "")];
    } else if (this.trace) {
      this.trace.push(line);
    } else if (MEMORY_FLAG.test(line)) {
      this.trace = [NO_MEMORY];
    } else {
      this.board.emit("line", line);
    }
  }
}
