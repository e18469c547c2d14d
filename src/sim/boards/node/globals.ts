// Furnishes a realm with what Espruino gives an appliance's code.
import { format } from "node:util";
import { isNativeError } from "node:util/types";
import { BOOT_FILE, RESET_BOOT_FILE } from "../../../common/names.js";
import { BUILT_IN, CHIP_CELSIUS, Rebooting, SUPPLY_VOLTS } from "../board.js";
import type { Gpio } from "../gpio.js";
import { busGlobals, numbered } from "./buses.js";
import { byteFunctions, toText } from "./bytes.js";
import type { NodeClock } from "./clock.js";
import { boardDate } from "./date.js";
import { addEventMethods } from "./events.js";
import type { Files } from "./files.js";
import { moduleGlobals } from "./modules.js";
import { NodePins, pinGlobals } from "./pins.js";
import type { Realm } from "./realm.js";
import { spiClass } from "./spi.js";
import { Watches } from "./watches.js";

/** `reset()` leaves the boot code out, `load()` runs it, and a reboot also sets the clock back. */
export type Restart = "reset" | "load" | "reboot";

export interface Host {
  gpio: Gpio;
  clock: NodeClock;
  files: Files;
  provided: ReadonlyMap<string, unknown>;
  toConsole(text: string): void;
  /** It happens once the running code has returned. */
  restartSoon(how: Restart): void;
}

type Callback = (...args: unknown[]) => void;

/** What the real interpreter spends on finding a built-in function by its name, and on the call around it. */
const LOOKUP_UNITS = 1800;
const GET_TIME_UNITS = 100;
const VERSION = "2v29";
/** Node counts no blocks, so this is a board with all of its memory free. */
const MEMORY = { free: 2500, usage: 0, total: 2500, history: 0, blocksize: 13 };
/** Each is about power, the console or the firmware's housekeeping, and does nothing here. */
const IDLE_GLOBALS = ["setDeepSleep", "setSleepIndicator", "setBusyIndicator", "echo", "save"];
const IDLE_IN_E = ["enableWatchdog", "kickWatchdog", "setConsole", "setClock", "defrag"];

function doingNothing(names: string[]): object {
  return Object.fromEntries(names.map((name) => [name, () => {}]));
}

function toCallback(realm: Realm, action: unknown): Callback {
  if (typeof action === "string") return () => realm.run(action);
  if (typeof action !== "function") throw new Error("Function or String not supplied!");
  return action as Callback;
}

function timeFunctions(realm: Realm, clock: NodeClock): object {
  const setTimer =
    (repeats: boolean) =>
    (action: unknown, ms: number, ...args: unknown[]): number =>
      clock.addTimer(toCallback(realm, action).bind(undefined, ...args), ms, repeats);
  const clearTimer =
    (name: string) =>
    (...ids: unknown[]): void => {
      if (!ids.length) return clock.clearTimers();
      if (ids[0] === undefined) throw new Error(`${name}(undefined) not allowed. Use ${name}() instead`);
      clock.clearTimer(Number(ids[0]));
    };
  return {
    setTimeout: setTimer(false),
    setInterval: setTimer(true),
    clearTimeout: clearTimer("clearTimeout"),
    clearInterval: clearTimer("clearInterval"),
    changeInterval: (id: number, ms: number) => clock.changeInterval(id, ms),
    getTime: () => (clock.spend(GET_TIME_UNITS), clock.timeAt(clock.ns)),
    setTime: (seconds: number) => clock.setTime(seconds),
  };
}

function systemFunctionsOfE({ files, restartSoon }: Host, realm: Realm): object {
  const flags = { deepSleep: 0, unsafeFlash: 0, unsyncFiles: 0, pretokenise: 0 };
  return {
    ...doingNothing(IDLE_IN_E),
    reboot(): never {
      restartSoon("reboot");
      throw new Rebooting();
    },
    setBootCode(code?: string, isAlsoForReset?: boolean): void {
      for (const name of [BOOT_FILE, RESET_BOOT_FILE]) files.erase(name);
      if (code) files.set(isAlsoForReset ? RESET_BOOT_FILE : BOOT_FILE, code);
    },
    getFlags: () => realm.object(flags),
    setFlags: (changes: object) => void Object.assign(flags, changes),
    getErrorFlags: () => realm.array([]),
    getTemperature: () => CHIP_CELSIUS,
    getAnalogVRef: () => SUPPLY_VOLTS,
  };
}

/** These take the time that the real interpreter needs to look them up, so binding one pays as it does there. */
function defineTimed({ context }: Realm, clock: NodeClock, functions: object): void {
  for (const [name, native] of Object.entries(functions)) {
    const get = (): unknown => (clock.spend(LOOKUP_UNITS), native);
    const set = (value: unknown): void => void Object.defineProperty(context, name, { value, writable: true });
    Object.defineProperty(context, name, { get, set, configurable: true });
  }
}

/** Gives the watches, which must be told of each edge. */
export function furnish(realm: Realm, host: Host): Watches {
  const { clock, files, toConsole, restartSoon } = host;
  const { Object: RealmObject, Uint8Array: Bytes, JSON } = realm.classes;
  const pins = new NodePins(host.gpio, clock);
  const watches = new Watches(pins, clock);
  const named = pinGlobals(realm, pins);
  const hidden = realm.object({ timers: clock.showTimersIn(realm.array([])), modules: realm.object({}) });
  const { Date, setTimeZone } = boardDate(realm, () => (clock.spend(LOOKUP_UNITS), clock.timeAt(clock.ns) * 1000));
  const SPI = spiClass(realm, pins, clock);
  const print = (...values: unknown[]): void => {
    clock.spend(LOOKUP_UNITS);
    toConsole(`${values.map((value) => (isNativeError(value) ? String(value) : format(value))).join(" ")}\n`);
  };

  const builtIns = {
    ...moduleGlobals(realm, files, hidden.modules, host.provided),
    ...{ Object: RealmObject, JSON, Pin: named.Pin, print, atob, btoa: (data: unknown) => btoa(toText(data)) },
    E: realm.object({ ...byteFunctions(Bytes, clock), ...systemFunctionsOfE(host, realm), setTimeZone }),
  };
  realm.define({
    ...builtIns,
    ...Object.fromEntries(Object.entries(builtIns).map(([name, value]) => [BUILT_IN + name, value])),
    ...named,
    ...busGlobals(realm, toConsole),
    ...numbered("SPI", 3, SPI),
    ...doingNothing(IDLE_GLOBALS),
    ...{ SPI, Date, HIGH: 1, LOW: 0, global: realm.context, "\xff": hidden },
    console: realm.object({ log: print, debug: print, info: print, warn: print, error: print }),
    process: realm.object({
      version: VERSION,
      env: realm.object({ VERSION, BOARD: "SIMULATED", MODULES: "Storage" }),
      memory: () => realm.object(MEMORY),
    }),
    getSerial: () => "00000000-00000000",
    load: () => restartSoon("load"),
    reset(erasesCode?: boolean): void {
      if (erasesCode) for (const name of [BOOT_FILE, RESET_BOOT_FILE]) files.erase(name);
      restartSoon("reset");
    },
  });

  const { pinMode, getPinMode, digitalWrite, digitalRead, digitalPulse, analogRead, analogWrite, shiftOut } = pins;
  defineTimed(realm, clock, {
    ...{ pinMode, getPinMode, digitalWrite, digitalRead, digitalPulse, analogRead, analogWrite, shiftOut },
    ...timeFunctions(realm, clock),
    setWatch(action: unknown, pin: unknown, options?: boolean): number {
      const callback = toCallback(realm, action);
      return watches.set((event) => callback(realm.object({ ...event, pin: named.Pin(event.pin) })), pin, options);
    },
    clearWatch: (...ids: unknown[]) => watches.clear(...ids),
  });
  addEventMethods(RealmObject.prototype, clock);
  addLanguage(realm);
  return watches;
}

/** Where Espruino's JavaScript has more than the standard. */
function addLanguage(realm: Realm): void {
  realm.run(`(function (define) {
    define(Object.prototype, Symbol.iterator, function () { return Object.values(this).values(); });
    define(Object.prototype, "clone", function () { return Array.isArray(this) ? this.slice() : Object.assign({}, this); });
    define(Math, "clip", E.clip);
    define(Math, "wrap", (value, max) => value % max);
    define(Math, "randInt", (limit) => Math.floor(Math.random() * limit));
  })((target, name, value) => Object.defineProperty(target, name, { value, writable: true, configurable: true }))`);
}
