// The Espruino globals that the driver uses, and no others.

type NativePin = number & { readonly isPin: true };
type IntegerArray = Uint8Array | Uint16Array | Uint32Array;
/** Anything that Espruino walks as a stream of numbers. */
type Data = number | string | IntegerArray | readonly Data[];

/** What the app gave to `connect`. */
declare const options: Record<string, unknown> | undefined;

declare function Pin(name: unknown): NativePin | undefined;
declare function pinMode(pin: NativePin, mode: "output" | "input_pullup" | "opendrain_pullup"): void;
declare function digitalWrite(pins: NativePin | NativePin[], value: number): void;
declare function shiftOut(pins: NativePin[], options: { repeat: number }, data: Data): void;
declare function setInterval(action: () => unknown, ms: number): number;
declare function setTimeout(action: () => unknown, ms: number): number;
declare function clearInterval(id: number): void;
declare function btoa(bytes: Uint8Array): string;
declare function getTime(): number;

declare class SPI {
  setup(pins: { mosi: NativePin; miso: NativePin }): void;
  /** `select` is low while the bytes pass, and high afterwards. */
  send(bytes: string, select?: NativePin): string;
}

declare const E: {
  /** The sum of each weight times its value. The values start at `offset`. */
  convolve(weights: readonly number[], values: Uint8Array, offset: number): number;
  /** `to[i] = map[from[i]]`, till either ends. With `bits` at -1, `from` is taken a bit at a time, lowest first. */
  mapInPlace(
    from: IntegerArray | ArrayBuffer,
    to: IntegerArray,
    map?: IntegerArray | ArrayBuffer | number[],
    bits?: number,
  ): void;
  CRC32(values: Uint8Array): number;
  toArrayBuffer(text: string): ArrayBuffer;
  toString(bytes: Uint8Array): string;
  toUint8Array(...bytes: Data[]): Uint8Array;
};

/** The interpreter's own variables. `timers` has an object for each running timer, at its id. */
declare const global: { "\xff": { timers: unknown[] } & Record<string, unknown> };
