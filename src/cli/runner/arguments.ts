// The small languages of run's repeatable options.
import { WrongCall } from "../../common/failure.js";
import type { Press } from "../../sim/script.js";

const PRESS_MS = 100;
const MS = String.raw`(\d{1,8}(?:\.\d+)?)`;

export function parsePress(text: string): Press {
  const [, name, at, length] = new RegExp(`^(.+)@${MS}(?:\\+${MS})?$`, "s").exec(text) ?? [];
  if (!name)
    throw new WrongCall(`Bad press ${JSON.stringify(text)}. Write NAME@MS or NAME@MS+MS, such as start@500+1000.`);
  return { name, atMs: Number(at), forMs: Number(length ?? PRESS_MS) };
}
