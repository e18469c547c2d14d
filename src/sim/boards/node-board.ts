// The default runtime: Node's own engine, with Espruino's pins, timers and events around it.
import { format } from "node:util";
import { compileFunction, createContext, runInContext, Script } from "node:vm";
import { stringLiteral } from "../../common/byte-strings.js";
import type { Uncaught } from "../../common/console.js";
import { NODE_MCU, PIN_NUMBERS } from "../../common/pin-names.js";
import { DEFAULT_PORT, type Port } from "../../common/ports.js";
import { type Profile, PROFILES } from "../time.js";
import { Board, EndlessLoop } from "./board.js";
import { byteFunctions } from "./node/bytes.js";
import { NodeClock } from "./node/clock.js";
import { addEventMethods } from "./node/events.js";
import { NodePins, toPin } from "./node/pins.js";
import { spiClass } from "./node/spi.js";

/** What the real interpreter spends on finding a built-in function by its name, and on the call around it. */
const LOOKUP_UNITS = 1800;
const GET_TIME_UNITS = 100;
/** Running a script is what makes Node run a context's promise jobs. */
const RUN_PROMISE_JOBS = new Script("");

type Callback = (...args: unknown[]) => void;

export function toUncaught(error: unknown): Uncaught {
  const places = [...String((error as Error)?.stack).matchAll(/^ +at (?:.*\()?(.+?):(\d+):(\d+)\)?$/gm)];
  return {
    message: String(error),
    places: places.map(([, file, line, column]) => ({ file, line: Number(line), column: Number(column) })),
  };
}

export class NodeBoard extends Board {
  readonly freePins = Array.from({ length: 16 }, (_, index) => 48 + index);
  readonly flushCode = "";
  readonly context = createContext({}, { microtaskMode: "afterEvaluate" });
  private readonly files = new Map<string, string>();
  private readonly modules = new Map<string, { exports: unknown }>();
  private readonly clock: NodeClock;
  private readonly pins: NodePins;
  private timeOffsetS = 0;

  constructor(profile: Profile, port: Port = DEFAULT_PORT) {
    super(port);
    const hidden = this.inside<{ timers: object[] }>('globalThis["\\xff"] = { timers: [] }');
    this.clock = new NodeClock(PROFILES[profile], hidden.timers, (job) => this.runCatching(job));
    this.pins = new NodePins(this.gpio, this.clock);
    this.pins.addPinMethods(this.inside("Number.prototype"));
    addEventMethods(this.inside("Object.prototype"), this.clock);
    Object.assign(this.context, this.pinNames(), this.systemGlobals());
    for (const [name, native] of Object.entries(this.pinAndTimeFunctions())) {
      const get = (): unknown => (this.clock.spend(LOOKUP_UNITS), native);
      const set = (value: unknown): void => void Object.defineProperty(this.context, name, { value, writable: true });
      Object.defineProperty(this.context, name, { get, set, configurable: true });
    }
    this.inside(`Date = class extends Date {
      constructor(...parts) { super(...(parts.length ? parts : [getTime() * 1000])); }
      static now() { return getTime() * 1000; }
    }; globalThis.global = globalThis`);
  }

  ns(): number {
    return this.clock.ns;
  }

  store(name: string, text: string): void {
    this.files.set(name, text);
  }

  /** Makes `require` give these exports, whatever is stored under the name. */
  provide(name: string, exports: unknown): void {
    this.modules.set(name, { exports });
  }

  start(name: string): void {
    this.guarded(() => this.runCatching(() => runInContext(this.files.get(name)!, this.context, { filename: name })));
  }

  run(code: string): void {
    this.evaluate(`void eval(${stringLiteral(code)})`);
  }

  evaluate(expression: string): unknown {
    try {
      const json = this.guarded(() => this.inside<string | undefined>(`JSON.stringify(${expression})`));
      return json === undefined ? undefined : JSON.parse(json);
    } catch (error) {
      throw error instanceof EndlessLoop ? error : new Error((error as Error)?.message ?? String(error));
    } finally {
      this.guarded(() => this.clock.runEvents());
    }
  }

  resumeFromSave(): void {
    this.pins.reset();
  }

  protected runUntil(ns: number): void {
    this.clock.runUntil(ns);
  }

  private inside<T>(code: string): T {
    return runInContext(code, this.context) as T;
  }

  private runCatching(job: () => void): void {
    try {
      job();
      RUN_PROMISE_JOBS.runInContext(this.context);
    } catch (error) {
      this.emit("uncaught", toUncaught(error));
    }
  }

  private load(name: string): unknown {
    if (!this.modules.has(name)) {
      if (!this.files.has(name))
        throw new Error(`Module ${name} not found. The firmware's own modules need --espruino`);
      const module = this.inside<{ exports: unknown }>("({ exports: {} })");
      compileFunction(this.files.get(name)!, ["exports", "module"], { parsingContext: this.context, filename: name })(
        module.exports,
        module,
      );
      this.modules.set(name, module);
    }
    return this.modules.get(name)!.exports;
  }

  private pinNames(): object {
    return { ...Object.fromEntries(PIN_NUMBERS), NodeMCU: { ...NODE_MCU }, HIGH: 1, LOW: 0 };
  }

  private systemGlobals(): object {
    const print = (...values: unknown[]): void => {
      for (const line of values
        .map((value) => format(value))
        .join(" ")
        .split("\n"))
        this.emit("line", line);
    };
    return {
      E: Object.assign(this.inside<object>("({})"), byteFunctions(this.inside("Uint8Array"), this.clock)),
      SPI: spiClass(this.pins, this.wires, this.clock, this.inside("Uint8Array")),
      Pin: toPin,
      atob,
      btoa,
      print,
      console: { log: print, debug: print, info: print, warn: print, error: print },
      require: (name: string) => this.load(name),
    };
  }

  private pinAndTimeFunctions(): Record<string, unknown> {
    const { clock } = this;
    const { pinMode, getPinMode, digitalWrite, digitalRead, shiftOut } = this.pins;
    const setTimer =
      (repeats: boolean) =>
      (action: Callback | string, ms: number, ...args: unknown[]): number =>
        clock.addTimer(() => (typeof action === "string" ? this.inside(action) : action(...args)), ms, repeats);
    const clearTimer = (...ids: (number | undefined)[]): void => {
      if (!ids.length) return clock.clearTimers();
      if (ids[0] === undefined) throw new Error("clearInterval(undefined) not allowed. Use clearInterval() instead.");
      clock.clearTimer(Number(ids[0]));
    };
    const uptimeS = (): number => Math.floor(clock.ns / 1000) / 1e6;
    return {
      pinMode,
      getPinMode,
      digitalWrite,
      digitalRead,
      shiftOut,
      // Only panels are wired to this board. These calls reach nothing, but an app that makes them can run.
      analogRead: () => 0,
      ...Object.fromEntries(["analogWrite", "digitalPulse", "setWatch", "clearWatch"].map((name) => [name, () => {}])),
      setTimeout: setTimer(false),
      setInterval: setTimer(true),
      clearTimeout: clearTimer,
      clearInterval: clearTimer,
      changeInterval: (id: number, ms: number) => clock.changeInterval(id, ms),
      getTime: () => (clock.spend(GET_TIME_UNITS), uptimeS() + this.timeOffsetS),
      setTime: (seconds: number) => void (this.timeOffsetS = seconds - uptimeS()),
    };
  }
}
