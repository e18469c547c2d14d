// I2C, OneWire and Serial, with nothing attached.
import { toText } from "./bytes.js";
import type { Realm } from "./realm.js";

/** A class of the realm with these methods. */
export function classWith(realm: Realm, methods: object): new () => object {
  function Bus(): void {}
  Bus.prototype = realm.object({});
  realm.define(methods, Bus.prototype);
  return Bus as unknown as new () => object;
}

/** `I2C1`, `I2C2` and so on. */
export function numbered(name: string, count: number, Bus: new () => object): object {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [name + (index + 1), new Bus()]));
}

function nothing(): void {}

/** `toConsole` takes what is sent to `USB`. */
export function busGlobals(realm: Realm, toConsole: (text: string) => void): object {
  // A line with a pull-up and nobody to pull it down reads as all ones.
  const ones = (count: number): Uint8Array => new realm.classes.Uint8Array(count).fill(0xff);
  const I2C = classWith(realm, {
    setup: nothing,
    writeTo: nothing,
    readFrom: (_address: unknown, count: number) => ones(count),
    readReg: (_address: unknown, _register: unknown, count: number) => ones(count),
  });
  const OneWire = classWith(realm, {
    reset: () => false,
    search: () => realm.array([]),
    select: nothing,
    skip: nothing,
    write: nothing,
    read: (count?: number) => (count === undefined ? 0xff : ones(count)),
  });
  const Serial = classWith(realm, {
    ...Object.fromEntries(
      ["setup", "unsetup", "setConsole", "print", "println", "write", "flush"].map((name) => [name, nothing]),
    ),
    available: () => 0,
    read: () => "",
  });
  const USB = Object.assign(new Serial(), {
    print: (text: unknown) => toConsole(String(text)),
    println: (text: unknown) => toConsole(`${String(text)}\n`),
    write: (...data: unknown[]) => toConsole(toText(data)),
  });
  return { I2C, OneWire, Serial, USB, ...numbered("I2C", 3, I2C), ...numbered("Serial", 6, Serial) };
}
