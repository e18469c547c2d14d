// The small languages of run's repeatable options.
import { WrongCall } from "../../common/failure.js";
import type { Press, Setting } from "../../sim/script.js";

const PRESS_MS = 100;
const MS = String.raw`(\d{1,8}(?:\.\d+)?)`;

export function parsePress(text: string): Press {
  const [, name, at, length] = new RegExp(`^(.+)@${MS}(?:\\+${MS})?$`, "s").exec(text) ?? [];
  if (!name)
    throw new WrongCall(`Bad press ${JSON.stringify(text)}. Write NAME@MS or NAME@MS+MS, such as start@500+1000.`);
  return { name, atMs: Number(at), forMs: Number(length ?? PRESS_MS) };
}

export function parseSetting(text: string): Setting {
  const [, pin, value, at] = new RegExp(`^(.+)=(.*)@${MS}$`, "s").exec(text) ?? [];
  if (!pin) throw new WrongCall(`Bad --set ${JSON.stringify(text)}. Write PIN=VALUE@MS, such as D27=1@500.`);
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(value))
    throw new WrongCall(`Bad value ${JSON.stringify(value)} for ${JSON.stringify(pin)}. It is a number from 0 to 1.`);
  return { pin, value: Number(value), atMs: Number(at) };
}

export function parseMocks(texts: string[]): Record<string, string> {
  const mocks = new Map<string, string>();
  for (const text of texts) {
    const [, name, file] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (!name) throw new WrongCall(`Bad --module ${JSON.stringify(text)}. Write NAME=FILE, such as DS18B20=sensor.js.`);
    if (mocks.has(name)) throw new WrongCall(`--module gives ${JSON.stringify(name)} two mocks.`);
    mocks.set(name, file);
  }
  return Object.fromEntries(mocks);
}
