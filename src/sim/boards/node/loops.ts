// Stops an endless loop by the work that it has done, so that a busy PC never makes a sound app look like one.
import { type Node, parse } from "acorn";
import { simple } from "acorn-walk";
import { BUILT_IN, EndlessLoop } from "../board.js";

export const ON_PASS = `${BUILT_IN}onPass`;
/** This fits before any statement and needs no closing. */
const CHECK = ` if(${ON_PASS}());else `;
/** How much of the processor's time the code may take in one go. */
const PATIENCE_US = 4e6;
const PASSES_PER_LOOK = 256;
const REMEMBERED = 16;

export interface Guarded {
  code: string;
  /** Where a check was put, in the code as it was given. Lines count from 1 and columns from 0. */
  checks: { line: number; column: number }[];
}

/** Tests start the same module many times. */
const remembered = new Map<string, Guarded>();

function rewrite(source: string): Guarded {
  const program = parse(source, { ecmaVersion: "latest", locations: true, allowReturnOutsideFunction: true });
  const bodies: Node[] = [];
  const found = ({ body }: { body: Node }): void => void bodies.push(body);
  simple(program, { WhileStatement: found, DoWhileStatement: found, ForStatement: found, ForOfStatement: found });
  let code = source;
  // On Espruino a `let` at the top level is a property of `global` like any other.
  for (const { start } of program.body.filter((node) => node.type === "VariableDeclaration" && node.kind === "let"))
    code = `${code.slice(0, start)}var${code.slice(start + "let".length)}`;
  bodies.sort((a, b) => a.start - b.start);
  for (const { start } of [...bodies].reverse()) code = code.slice(0, start) + CHECK + code.slice(start);
  return { code, checks: bodies.map(({ loc }) => loc!.start) };
}

/** Puts a check into each loop. Code that does not parse is left for the engine to refuse. */
export function guardLoops(source: string): Guarded {
  if (!/\b(while|for|let)\b/.test(source)) return { code: source, checks: [] };
  try {
    const guarded = remembered.get(source) ?? rewrite(source);
    remembered.delete(source);
    remembered.set(source, guarded);
    if (remembered.size > REMEMBERED) remembered.delete(remembered.keys().next().value!);
    return guarded;
  } catch {
    return { code: source, checks: [] };
  }
}

/** A column of the guarded code, as it was in the source. */
export function columnInSource({ checks }: Guarded, line: number, column: number): number {
  return checks.reduce((at, check) => (check.line === line && check.column + 1 < at ? at - CHECK.length : at), column);
}

export class LoopWatch {
  /** It stays set until the next `restart`, so catching the error does not help the code. */
  hasRunOut = false;
  private passes = 0;
  private startUs?: number;

  /** The code has given control back. */
  restart(): void {
    this.hasRunOut = false;
    this.passes = 0;
    this.startUs = undefined;
  }

  readonly onPass = (): void => {
    if (++this.passes % PASSES_PER_LOOK === 0) {
      const { user, system } = process.cpuUsage();
      this.startUs ??= user + system;
      this.hasRunOut = user + system - this.startUs > PATIENCE_US;
    }
    if (this.hasRunOut) throw new EndlessLoop();
  };
}
