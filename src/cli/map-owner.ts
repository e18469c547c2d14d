// The terminal's end of the questions that `map` asks.
import { createInterface } from "node:readline";
import { Failure } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import type { Owner } from "../mapper/owner.js";
import type { ServedBoard } from "../sim/served/served-board.js";
import { printable, say } from "./output.js";
import { showPanel } from "./port.js";

async function prompt(message: string): Promise<string> {
  if (process.stdin.readableEnded) throw new Failure("The input ended");
  const lines = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await new Promise<string | undefined>((resolve) => {
    // Ctrl-C, Ctrl-D and the end of the input all close it.
    lines.once("close", () => resolve(undefined)).question(`? ${printable(message)} `, resolve);
  });
  lines.close();
  if (answer === undefined || !lines.terminal) say();
  if (answer === undefined) throw new Failure("Stopped");
  // The question is shown again with a tick. On a terminal, that takes the place of the first one.
  const rows = Math.ceil(`? ${message} ${answer}`.length / (process.stdout.columns || Infinity)) || 1;
  if (lines.terminal) process.stdout.write(`\x1b[${rows}A\x1b[J`);
  say(`✔ ${message} ${answer}`);
  return answer.trim();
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
