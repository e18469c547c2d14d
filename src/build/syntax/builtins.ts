// The standard built-ins that Espruino lacks, as asked of the interpreters 2v16 and 2v29. A test asks them again.

const words = (text: string): string[] => text.trim().split(/\s+/);
const membersOf = (lists: Record<string, string>): string[] =>
  Object.entries(lists).flatMap(([owner, names]) => words(names).map((name) => `${owner}.${name}`));

/** Globals, and members of globals. */
export const LACKING_NAMES = [
  ...words(`
    Map Set WeakMap WeakSet WeakRef FinalizationRegistry Symbol Iterator Proxy Reflect Intl AggregateError
    BigInt BigInt64Array BigUint64Array SharedArrayBuffer Atomics WebAssembly decodeURI encodeURI escape unescape
    Buffer Blob URL URLSearchParams TextEncoder TextDecoder AbortController EventTarget
    structuredClone queueMicrotask setImmediate clearImmediate fetch performance`),
  ...membersOf({
    Math: "acosh asinh atanh cbrt clz32 cosh expm1 fround hypot imul log1p log2 log10 sinh tanh trunc",
    Object: "freeze getOwnPropertySymbols groupBy hasOwn is isExtensible isFrozen isSealed preventExtensions seal",
    Number: "EPSILON MAX_SAFE_INTEGER MIN_SAFE_INTEGER isFinite isInteger isNaN isSafeInteger parseFloat parseInt",
    Array: "from fromAsync of",
    String: "fromCodePoint raw",
    Date: "UTC",
    Promise: "allSettled any race withResolvers",
    ArrayBuffer: "isView",
    Error: "captureStackTrace",
    console: "assert clear count dir group groupEnd table time timeEnd",
    process: "hrtime nextTick",
  }),
  ...words("Int8 Int16 Int32 Uint8 Uint8Clamped Uint16 Uint32 Float32 Float64").flatMap((type) =>
    membersOf({ [`${type}Array`]: "BYTES_PER_ELEMENT from of" }),
  ),
];

/** Methods that no object of the firmware has, under a value that would have them in Node. */
export const LACKING_METHODS: Record<string, string[]> = {
  "[]": words("at copyWithin findLast findLastIndex flat flatMap reduceRight toReversed toSorted toSpliced with"),
  '""': words(`
    codePointAt localeCompare matchAll normalize toLocaleLowerCase toLocaleUpperCase
    trimEnd trimLeft trimRight trimStart`),
  "1.5": words("toExponential toLocaleString toPrecision"),
  "{}": words("isPrototypeOf propertyIsEnumerable"),
  "Promise.resolve()": ["finally"],
  "new Date()": [
    ...words("toDateString toTimeString toLocaleDateString toLocaleTimeString getUTCDay"),
    ...words("Date FullYear Hours Milliseconds Minutes Month Seconds").flatMap((part) => [
      `getUTC${part}`,
      `setUTC${part}`,
    ]),
  ],
};

/** Arrays lack these too, but other objects have them. */
export const LACKING_ON_ARRAYS = words("entries keys lastIndexOf values");

/** Built-ins that 2v29 has and 2v16 has not. */
export const NEWER_NAMES = [
  "globalThis",
  ...membersOf({ Object: "fromEntries getOwnPropertyDescriptors", console: "debug error info trace warn" }),
];
export const NEWER_METHODS = ["replaceAll"];

/** Espruino has only the plain Error for these. */
export const LACKING_ERRORS = ["EvalError", "RangeError", "URIError"];

/** The native libraries that a firmware may have, from its jswrap files. `require` prefers them to Storage. */
export const FIRMWARE_LIBRARIES = words(`
  CC3000 ESP8266 Flash NetworkJS Storage TelnetServer WIZnet Wifi
  crypto dgram fs heatshrink http neopixel net tensorflow timer tls tv`);

/** The globals that a firmware may have and that are no class, object or pin, from its jswrap files. */
export const FIRMWARE_VALUES = words(`
  acceleration analogRead analogWrite atob btoa changeInterval clearInterval clearTimeout clearWatch compass
  decodeURIComponent digitalPulse digitalRead digitalWrite dump echo edit encodeURIComponent eval getPinMode getSerial
  getTime global globalThis isFinite isNaN led load parseFloat parseInt peek16 peek32 peek8 pinMode poke16 poke32 poke8
  print require reset save setBusyIndicator setDeepSleep setInterval setSleepIndicator setTime setTimeout setWatch
  shiftOut show trace Infinity NaN`);

/** The built-ins that the driver may use. All are in 2v16. */
export const DRIVER_GLOBALS = words(`
  global NaN Array Error JSON Math Object atob btoa Uint8Array Uint16Array Uint32Array
  E Pin SPI pinMode digitalWrite shiftOut setInterval setTimeout clearInterval getTime`);

/** Words that Espruino's lexer never takes for a name, though JavaScript may. */
export const RESERVED_WORDS = words(`
  break case catch class const continue debugger default delete do else extends false finally for function if in
  instanceof let new null of return static super switch this throw true try typeof undefined var void while`);
