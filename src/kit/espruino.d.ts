// What `attach` was given, and the Espruino globals that the kit uses.

declare const panel: import("../device/api.js").Panel;
declare const options: import("./api.js").KitOptions | undefined;

type NativePin = number & { readonly isPin: true };

declare function Pin(name: unknown): NativePin | undefined;
declare function digitalWrite(pin: NativePin, value: number): void;
declare function analogWrite(pin: NativePin, duty: number, pwm: { freq: number }): void;
declare function setTimeout(action: () => unknown, ms: number): number;
declare function setInterval(action: () => unknown, ms: number): number;
declare function clearInterval(id: number): void;
declare function getTime(): number;

declare const E: { clip(value: number, min: number, max: number): number };

/** The interpreter's own variables. `timers` has an object for each running timer, at its id. */
declare const global: { "\xff": { timers: unknown[] } };
