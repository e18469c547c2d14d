// The JavaScript world that the code lives in, from one start of the board to the next.
import { compileFunction, constants, createContext, runInContext } from "node:vm";
import { BUILT_IN } from "../board.js";
import { columnInSource, type Guarded, guardLoops, ON_PASS } from "./loops.js";

/** On Espruino `module.exports` and `exports` are one variable. As a first statement this also undoes "use strict". */
const MODULE_HEAD = `${BUILT_IN}bind(() => exports, (value) => (exports = value));\n`;

export class Realm {
  readonly context = createContext(constants.DONT_CONTEXTIFY, { microtaskMode: "afterEvaluate" });
  /** The context's own classes, taken before the code can replace them. */
  readonly classes = this.run<Pick<typeof globalThis, "Array" | "Date" | "JSON" | "Number" | "Object" | "Uint8Array">>(
    "({ Array, Date, JSON, Number, Object, Uint8Array })",
  );
  private readonly files = new Map<string, Guarded>();

  constructor(onPass: () => void) {
    this.define({ [ON_PASS]: onPass });
  }

  /** Like the firmware's, these are not among the keys of `global`, and the code may replace them. */
  define(globals: object, target: object = this.context): void {
    for (const [name, value] of Object.entries(globals))
      Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }

  /** An object of this world, which can therefore emit events. */
  object<T extends object>(properties: T): T {
    return Object.assign(new this.classes.Object(), properties);
  }

  array<T>(items: Iterable<T>): T[] {
    return this.classes.Array.from(items);
  }

  /** Espruino has no strict mode, so the first statement is an empty one. */
  run<T>(source: string, filename?: string): T {
    return runInContext(`;\n${this.guard(source, filename)}`, this.context, { filename, lineOffset: -1 }) as T;
  }

  /** Gives the module's exports. */
  runModule(source: string, filename: string): unknown {
    const module = this.object({}) as { exports: unknown };
    const bind = (get: () => unknown, set: (value: unknown) => void): unknown =>
      Object.defineProperty(module, "exports", { get, set, enumerable: true });
    const exports = this.object({});
    compileFunction(MODULE_HEAD + this.guard(source, filename), ["exports", "module", `${BUILT_IN}bind`], {
      parsingContext: this.context,
      filename,
      lineOffset: -1,
    }).call(exports, exports, module, bind);
    return module.exports;
  }

  columnInSource(file: string, line: number, column: number): number {
    return this.files.has(file) ? columnInSource(this.files.get(file)!, line, column) : column;
  }

  private guard(source: string, filename?: string): string {
    const guarded = guardLoops(source);
    if (filename) this.files.set(filename, guarded);
    return guarded.code;
  }
}
