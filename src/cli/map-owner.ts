// The terminal's end of the questions that `map` asks.
import { input } from "@inquirer/prompts";
import { Failure } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import type { Owner } from "../mapper/owner.js";
import type { ServedBoard } from "../sim/served/served-board.js";
import { printable, say } from "./output.js";
import { showPanel } from "./port.js";

async function prompt(message: string): Promise<string> {
  if (process.stdin.readableEnded) throw new Failure("The input ended");
  const ended = new AbortController();
  const abort = (): void => ended.abort();
  process.stdin.once("end", abort);
  try {
    return (await input({ message: printable(message) }, { signal: ended.signal })).trim();
  } catch {
    throw new Failure("Stopped");
  } finally {
    process.stdin.off("end", abort);
  }
}

export const atTerminal: Owner = { tell: say, ask: prompt };

async function promptWithKeys(served: ServedBoard, message: string): Promise<string> {
  const keys = [...served.panel.layout.keys.keys()];
  if (!keys.length) say("  This simulated panel has no keys.");
  else say(`  This simulated panel has the keys ${keys.join(", ")}. To press one, type: press ${keys[0]}`);
  for (let isPressed = false; ;) {
    const typed = await prompt(message);
    const [, key] = /^press\s+(.+)$/i.exec(typed) ?? [];
    if (key === undefined) {
      // To name a key as the panel does is to press it too.
      if (!isPressed && keys.includes(typed)) served.tap(typed);
      return typed;
    }
    if (keys.includes(key)) {
      served.tap(key);
      isPressed = true;
      say("  Pressed. Now give it a name.");
    } else {
      say(`  There is no key ${JSON.stringify(key)}. ${suggest(key, keys)}`);
    }
  }
}

/** With no panel on the desk, the terminal draws it and has its keys. */
export function atSimulatedPanel(served: ServedBoard): Owner {
  served.panel.showsPartLitIcons = true;
  return {
    tell: say,
    ask(message, needs) {
      if (needs === "look") showPanel(served.panel);
      return needs === "press" ? promptWithKeys(served, message) : prompt(message);
    },
  };
}
