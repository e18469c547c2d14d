// The Espruino globals that the driver uses, and no others.

type NativePin = number & { readonly isPin: true };
/** Anything that Espruino walks as a stream of bytes. */
type ByteSource = number | string | ArrayBufferLike | IntegerArray | readonly ByteSource[];
type IntegerArray = Uint8Array | Uint16Array;

declare function Pin(name: unknown): NativePin | undefined;
declare function pinMode(pin: NativePin, mode: "output" | "input_pullup"): void;
declare function digitalRead(pin: NativePin): number;
declare function digitalWrite(pins: NativePin | NativePin[], value: number): void;
declare function shiftOut(pins: NativePin[], options: object, data: ByteSource): void;
declare function setInterval<T>(action: (argument: T) => unknown, ms: number, argument: T): number;
declare function getTime(): number;
declare function clearInterval(id: number): void;

declare const E: {
  CRC32(bytes: ByteSource): number;
  clip(value: number, min: number, max: number): number;
  /** `to[i] = map[from[i]]`. With `bits` at -1, `from` is taken a bit at a time, lowest first. */
  mapInPlace(from: IntegerArray, to: IntegerArray, map: IntegerArray | number[], bits?: number): void;
  toUint8Array(...bytes: ByteSource[]): Uint8Array;
};
