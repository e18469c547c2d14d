// The pins and the globals of Espruino's that an appliance commonly uses. Declare others in your own project.
// Those that a browser or Node has too are written so that they merge with its types.
/* eslint-disable no-var, @typescript-eslint/no-explicit-any */

type PinMode =
  | "analog"
  | "input"
  | "input_pullup"
  | "input_pulldown"
  | "output"
  | "opendrain"
  | "opendrain_pullup"
  | "af_output"
  | "af_opendrain"
  | "auto";

interface Pin {
  read(): boolean;
  write(value: boolean | number): void;
  set(): void;
  reset(): void;
  toggle(): boolean;
  mode(mode: PinMode): void;
  getMode(): PinMode;
}

/** A pin, or its number. */
type PinLike = Pin | number;
/** What Espruino walks as a run of bytes. */
type Bytes = number | string | ArrayBuffer | ArrayLike<number> | readonly Bytes[];

declare function Pin(name: PinLike | string): Pin;

// A board has only some of these.
// prettier-ignore
declare const
  A0: Pin, A1: Pin, A2: Pin, A3: Pin, A4: Pin, A5: Pin, A6: Pin, A7: Pin, A8: Pin, A9: Pin,
  A10: Pin, A11: Pin, A12: Pin, A13: Pin, A14: Pin, A15: Pin, B0: Pin, B1: Pin, B2: Pin, B3: Pin,
  B4: Pin, B5: Pin, B6: Pin, B7: Pin, B8: Pin, B9: Pin, B10: Pin, B11: Pin, B12: Pin, B13: Pin,
  B14: Pin, B15: Pin, C0: Pin, C1: Pin, C2: Pin, C3: Pin, C4: Pin, C5: Pin, C6: Pin, C7: Pin,
  C8: Pin, C9: Pin, C10: Pin, C11: Pin, C12: Pin, C13: Pin, C14: Pin, C15: Pin, D0: Pin, D1: Pin,
  D2: Pin, D3: Pin, D4: Pin, D5: Pin, D6: Pin, D7: Pin, D8: Pin, D9: Pin, D10: Pin, D11: Pin,
  D12: Pin, D13: Pin, D14: Pin, D15: Pin, D16: Pin, D17: Pin, D18: Pin, D19: Pin, D20: Pin, D21: Pin,
  D22: Pin, D23: Pin, D24: Pin, D25: Pin, D26: Pin, D27: Pin, D28: Pin, D29: Pin, D30: Pin, D31: Pin,
  D32: Pin, D33: Pin, D34: Pin, D35: Pin, D36: Pin, D37: Pin, D38: Pin, D39: Pin, D40: Pin, D41: Pin,
  D42: Pin, D43: Pin, D44: Pin, D45: Pin, D46: Pin, D47: Pin, D48: Pin, H0: Pin, H1: Pin, LED: Pin,
  LED1: Pin, LED2: Pin, LED3: Pin, BTN: Pin, BTN1: Pin;
declare const NodeMCU: Record<`D${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10}` | "A0", Pin>;
declare const HIGH: 1;
declare const LOW: 0;

declare function pinMode(pin: PinLike, mode?: PinMode, automatic?: boolean): void;
declare function getPinMode(pin: PinLike): PinMode;
declare function digitalRead(pins: PinLike | PinLike[]): number;
declare function digitalWrite(pins: PinLike | PinLike[], value: boolean | number): void;
declare function digitalPulse(pin: PinLike, value: boolean | number, ms: number | number[]): void;
/** From 0 to 1. */
declare function analogRead(pin: PinLike): number;
declare function analogWrite(
  pin: PinLike,
  duty: number,
  options?: { freq?: number; soft?: boolean; forceSoft?: boolean },
): void;
declare function shiftOut(
  pins: PinLike | PinLike[],
  options: { clk?: PinLike; clkPol?: boolean; repeat?: number },
  data: Bytes,
): void;

/** Times are in seconds. */
interface WatchEvent {
  state: boolean;
  time: number;
  lastTime?: number;
  pin: Pin;
}

interface WatchOptions {
  repeat?: boolean;
  edge?: "rising" | "falling" | "both" | 1 | -1 | 0;
  /** In milliseconds. */
  debounce?: number;
}

declare function setWatch(action: (event: WatchEvent) => void, pin: PinLike, options?: WatchOptions | boolean): number;
declare function clearWatch(id?: number): void;
declare function setTimeout<Args extends unknown[]>(
  action: ((...args: Args) => void) | string,
  ms?: number,
  ...args: Args
): number;
declare function setInterval<Args extends unknown[]>(
  action: ((...args: Args) => void) | string,
  ms: number,
  ...args: Args
): number;
declare function clearTimeout(id?: number): void;
declare function clearInterval(id?: number): void;
declare function changeInterval(id: number, ms: number): void;
/** In seconds. */
declare function getTime(): number;
declare function setTime(seconds: number): void;

declare function print(...values: unknown[]): void;
declare function atob(base64: string): string;
declare function btoa(bytes: string): string;
declare function getSerial(): string;
declare function setDeepSleep(isAllowed: boolean): void;

interface I2C {
  setup(options: { scl?: PinLike; sda?: PinLike; bitrate?: number }): void;
  writeTo(address: number | { address: number; stop: boolean }, ...data: Bytes[]): void;
  readFrom(address: number | { address: number; stop: boolean }, count: number): Uint8Array;
}

interface SPI {
  setup(options: {
    sck?: PinLike;
    miso?: PinLike;
    mosi?: PinLike;
    baud?: number;
    mode?: number;
    order?: "msb" | "lsb";
  }): void;
  send(data: number, select?: Pin): number;
  send(data: string, select?: Pin): string;
  send(data: Bytes, select?: Pin): Uint8Array;
  write(...dataThenSelect: (Bytes | Pin)[]): void;
}

interface Serial {
  setup(baud: number, options?: { rx?: PinLike; tx?: PinLike; [option: string]: unknown }): void;
  print(text: unknown): void;
  println(text: unknown): void;
  write(...data: Bytes[]): void;
  available(): number;
  read(count?: number): string;
  on(event: "data", listener: (data: string) => void): void;
}

interface OneWire {
  reset(): boolean;
  search(command?: number): string[];
  select(address: string): void;
  skip(): void;
  write(data: Bytes, staysPowered?: boolean): void;
  read(): number;
  read(count: number): Uint8Array;
}

declare const I2C: new () => I2C;
declare const SPI: new () => SPI;
declare const OneWire: new (pin: PinLike) => OneWire;
declare const I2C1: I2C, I2C2: I2C, SPI1: SPI, SPI2: SPI, Serial1: Serial, Serial2: Serial, Serial3: Serial;

interface EspruinoUtilities {
  on(event: "init" | "kill", listener: () => void): void;
  clip(value: number, min: number, max: number): number;
  sum(values: ArrayLike<number>): number;
  CRC32(data: Bytes): number;
  toString(...data: Bytes[]): string;
  toUint8Array(...data: Bytes[]): Uint8Array;
  getTemperature(): number;
  getAnalogVRef(): number;
  setTimeZone(hours: number): void;
  enableWatchdog(seconds: number, kicksItself?: boolean): void;
  kickWatchdog(): void;
  reboot(): void;
}

declare const E: EspruinoUtilities;

interface EspruinoStorage {
  read(name: string, offset?: number, length?: number): string | undefined;
  readJSON(name: string, noExceptions?: boolean): any;
  write(name: string, data: unknown, offset?: number, size?: number): boolean;
  writeJSON(name: string, value: unknown): boolean;
  erase(name: string): void;
  list(pattern?: RegExp | string): string[];
  getFree(): number;
}

declare module "Storage" {
  const storage: EspruinoStorage;
  export default storage;
  export const read: EspruinoStorage["read"];
  export const readJSON: EspruinoStorage["readJSON"];
  export const write: EspruinoStorage["write"];
  export const writeJSON: EspruinoStorage["writeJSON"];
  export const erase: EspruinoStorage["erase"];
  export const list: EspruinoStorage["list"];
  export const getFree: EspruinoStorage["getFree"];
}

interface Console {
  log(...values: any[]): void;
}

declare namespace NodeJS {
  interface Require {
    (name: "Storage"): EspruinoStorage;
    (name: string): any;
  }
  interface Module {
    exports: any;
  }
  interface Process {
    /** In blocks. */
    memory(): { free: number; usage: number; total: number };
  }
}

declare var console: Console;
declare var require: NodeJS.Require;
declare var module: NodeJS.Module;
declare var exports: NodeJS.Module["exports"];
declare var process: NodeJS.Process;
declare var global: typeof globalThis;
