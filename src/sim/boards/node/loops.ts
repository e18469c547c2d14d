// Stops an endless loop by the work that it has done, so that a busy PC never makes a sound app look like one.
import { type Node, parse } from "acorn";
import { simple } from "acorn-walk";
import { BUILT_IN, EndlessLoop, PATIENCE_UNITS } from "../board.js";
import type { NodeClock } from "./clock.js";

export const ON_PASS = `${BUILT_IN}onPass`;
/** This fits before any statement and needs no closing. */
const CHECK = ` if(${ON_PASS}());else `;
/** Less than any pass costs the real interpreter, so what ends there ends here. */
const PASS_UNITS = 40;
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
  private unitsLeft = 0;
  private startNs = 0;

  constructor(private readonly clock: NodeClock) {}

  /** The code has given control back. */
  restart(): void {
    this.hasRunOut = false;
    this.unitsLeft = PATIENCE_UNITS;
    this.startNs = this.clock.ns;
  }

  /** The work is that of the passes, and of the board's functions, which take their time on its clock. */
  readonly onPass = (units = PASS_UNITS): void => {
    const { ns, nsPerUnit } = this.clock;
    this.unitsLeft -= units;
    this.hasRunOut = ns - this.startNs > this.unitsLeft * nsPerUnit;
    if (this.hasRunOut) throw new EndlessLoop();
  };
}
