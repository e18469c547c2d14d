// The default runtime: Node's own engine, with Espruino's pins, timers and events around it.
import { type Context, createContext, Script } from "node:vm";
import type { Uncaught } from "../../common/console.js";
import { stringLiteral } from "../../common/byte-strings.js";
import { BOOT_FILE, RESET_BOOT_FILE } from "../../common/names.js";
import type { Port } from "../../common/ports.js";
import { NS_PER_MS, type Profile, PROFILES } from "../time.js";
import { Board, BUILT_IN, EndlessLoop, Rebooting } from "./board.js";
import { NodeClock } from "./node/clock.js";
import { listenersOf } from "./node/events.js";
import { Files } from "./node/files.js";
import { furnish, type Restart } from "./node/globals.js";
import { LoopWatch } from "./node/loops.js";
import { addPromise } from "./node/promises.js";
import { Realm } from "./node/realm.js";
import type { Watches } from "./node/watches.js";

/** These run at every start, before the boot code. */
const EARLY_BOOT_FILES = [".boot0", ".boot1", ".boot2", ".boot3"];
/** Without it, code that restarts the board as it boots would stop time. */
const RESTART_UNITS = 50_000;
/** By the clock on the wall, for what has no check in it: a loop in `eval`, say. */
const LAST_RESORT_MS = 60_000;
const SLICE_NS = 1000 * NS_PER_MS;

const lastResort = { context: createContext({}), script: new Script("job()") };

export function toUncaught(error: unknown): Uncaught {
  const places = [...String((error as Error)?.stack).matchAll(/^ +at (?:.*\()?(.+?):(\d+):(\d+)\)?$/gm)];
  return {
    message: String(error),
    places: places.map(([, file, line, column]) => ({ file, line: Number(line), column: Number(column) })),
  };
}

export class NodeBoard extends Board {
  private readonly files = new Files((names) => this.loseCode(names));
  private readonly provided = new Map<string, unknown>();
  private readonly loops: LoopWatch;
  private readonly clock: NodeClock;
  private realm!: Realm;
  private runPromiseJobs!: () => void;
  private watches?: Watches;
  private restart?: Restart;
  private partialLine = "";

  constructor(profile: Profile, port?: Port) {
    super(port);
    this.clock = new NodeClock(PROFILES[profile], this.agenda, (job) => this.runCatching(job));
    this.loops = new LoopWatch(this.clock);
    this.gpio.on("edge", (pin, level) => this.watches?.onEdge(pin, Boolean(level), this.agenda.ns()));
    this.wipe();
  }

  /** The code's global object. Each restart makes a new one. */
  get context(): Context {
    return this.realm.context;
  }

  ns(): number {
    return this.clock.ns;
  }

  store(name: string, text: string): void {
    this.files.set(name, text);
  }

  /** Makes `require` give these exports, whatever is stored under the name. */
  provide(name: string, exports: unknown): void {
    this.provided.set(name, exports);
  }

  /** A restart that runs nothing: only Storage is kept. */
  wipe(): void {
    const { gpio, clock, files, provided } = this;
    this.restart = this.watches = undefined;
    this.partialLine = "";
    gpio.reset();
    clock.reset();
    files.forgetRunning();
    this.realm = new Realm(this.loops.onPass);
    this.runPromiseJobs = addPromise(this.realm);
    this.watches = furnish(this.realm, {
      ...{ gpio, clock, files, provided },
      toConsole: (text) => this.print(text),
      restartSoon: (how) => {
        this.restart = how;
        clock.halt();
      },
    });
  }

  reboot(): void {
    this.guarded(() => this.boot("reboot"));
  }

  /** Runs a script in the global scope and gives its value as it is. What it throws is thrown as it is. */
  script<T>(code: string, filename?: string): T {
    return this.guarded(() => this.realm.run<T>(code, filename));
  }

  run(code: string): void {
    this.ask(code);
  }

  evaluate(expression: string): unknown {
    const json = this.ask(`${BUILT_IN}JSON.stringify((${expression}\n))`) as string | undefined;
    return json === undefined ? undefined : JSON.parse(json);
  }

  supplement(): string {
    return "";
  }

  protected runUntil(ns: number): void {
    while (this.ns() < ns) {
      this.guarded(() => {
        if (this.restart) this.shutDownAndBoot(this.restart);
        this.clock.runUntil(Math.min(ns, this.ns() + SLICE_NS));
      });
    }
  }

  protected moveSystemTime(byNs: number): void {
    this.clock.step(byNs);
  }

  /** A restart that the code asked for. A power cut gives no such notice. */
  private shutDownAndBoot(how: Restart): void {
    this.tellListeners("kill");
    this.boot(how);
  }

  /** Node cannot garble a function as a board would, so it stops what calls them, and says why. */
  private loseCode(names: string[]): void {
    if (!this.losesMovedCode) return;
    this.clock.clearTimers();
    this.watches?.clear();
    const message = `Compacting Storage destroyed the running code of ${names.join(", ")}, which lay behind an erased file.`;
    this.emit("uncaught", { message, places: [] });
  }

  private tellListeners(event: string): void {
    for (const listener of listenersOf(this.context[`${BUILT_IN}E`], event)) this.runCatching(listener);
  }

  private boot(how: Restart): void {
    const { files } = this;
    this.wipe();
    if (how === "reboot") this.clock.setTime(0);
    this.clock.spend(RESTART_UNITS);
    const { context } = this.realm;
    for (const name of [
      ...EARLY_BOOT_FILES,
      how === "reset" || files.get(RESET_BOOT_FILE) ? RESET_BOOT_FILE : BOOT_FILE,
    ])
      if (files.get(name)) this.runCatching(() => this.realm.run(files.load(name)!, name));
    if (this.restart === "reboot") return;
    this.tellListeners("init");
    if (typeof context.onInit === "function") this.runCatching(context.onInit);
    this.clock.runEvents();
  }

  private ask(code: string): unknown {
    try {
      return this.script(JSON.parse(stringLiteral(code).replaceAll("\\x", "\\u00")));
    } catch (error) {
      if (error instanceof Rebooting) return undefined;
      throw error instanceof EndlessLoop ? error : new Error((error as Error)?.message ?? String(error));
    } finally {
      this.guarded(() => {
        if (this.restart) return this.shutDownAndBoot(this.restart);
        this.runCatching(() => {});
        this.clock.runEvents();
      });
    }
  }

  private print(text: string): void {
    const lines = (this.partialLine + text).split(/\r?\n/);
    this.partialLine = lines.pop()!;
    for (const line of lines) this.emit("line", line);
  }

  private runCatching(job: () => void): void {
    this.loops.restart();
    try {
      job();
      this.runPromiseJobs();
    } catch (error) {
      if (!this.loops.hasRunOut && !(error instanceof Rebooting)) this.report(error);
    }
    if (this.loops.hasRunOut) throw new EndlessLoop();
  }

  private report(error: unknown): void {
    const { process } = this.context as { process?: object };
    const handlers = listenersOf(process, "uncaughtException");
    try {
      for (const handler of handlers) handler(error);
      if (handlers.length) return;
    } catch (second) {
      error = second;
    }
    const { message, places } = toUncaught(error);
    for (const place of places) place.column = this.realm.columnInSource(place.file, place.line, place.column);
    this.emit("uncaught", { message, places });
  }

  private guarded<T>(job: () => T): T {
    this.loops.restart();
    lastResort.context.job = job;
    try {
      const result = lastResort.script.runInContext(lastResort.context, { timeout: LAST_RESORT_MS }) as T;
      if (this.loops.hasRunOut) throw new EndlessLoop();
      return result;
    } catch (error) {
      throw (error as NodeJS.ErrnoException)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new EndlessLoop() : error;
    } finally {
      lastResort.context.job = undefined;
    }
  }
}
