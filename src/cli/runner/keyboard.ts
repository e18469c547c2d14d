// A run in the terminal, with the keyboard as the panel's keys.
import { emitKeypressEvents, type Key } from "node:readline";
import type { Fault, LiveRun } from "../../sim/live-run.js";
import { drawInTerminal } from "../../sim/views/terminal.js";
import { Failure } from "../../common/failure.js";
import { colours, hasColour, printable } from "../output.js";

const FAULTS: Partial<Record<string, Fault>> = { 1: "brownOut", 2: "scramble", 3: "cable" };
const LOG_LINES = 6;
const ENTER_SCREEN = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE_SCREEN = "\x1b[?7h\x1b[?25h\x1b[?1049l";

function screen(live: LiveRun): string[] {
  const { panels, log } = live.simulation;
  const keys = live.keys();
  const legend = keys.map(({ letter, name, isDown }) => {
    const label = `${colours.bold(letter ?? "-")} ${printable(name)}`;
    return isDown ? colours.inverse(`[${label}]`) : ` ${label} `;
  });
  const perRow = Math.max(
    1,
    Math.floor((process.stdout.columns || 80) / Math.max(1, ...keys.map(({ name }) => name.length + 5))),
  );
  return [
    ...panels.flatMap((panel) => [
      ...drawInTerminal(panel, { hasColour, printable, columns: process.stdout.columns }),
      "",
    ]),
    ...legend.flatMap((_, index) => (index % perRow ? [] : ` ${legend.slice(index, index + perRow).join(" ")}`)),
    "",
    colours.dim("  A letter taps its key. With Shift it holds the key, until typed again."),
    colours.dim(`  1 brown-out   2 scramble   3 ${live.isPlugged ? "pull" : "plug in"} the cable   q quit`),
    "",
    ...log.slice(-LOG_LINES).map((line) => `  ${printable(line)}`),
  ];
}

function obey(live: LiveRun, typed: string): void {
  const fault = Object.hasOwn(FAULTS, typed) && FAULTS[typed];
  const key = live.keys().find(({ letter }) => letter === typed.toLowerCase());
  if (fault) live.cause(fault);
  if (!key) return;
  // A terminal does not tell when a key is let go.
  if (key.isHeld) live.release(key.index);
  else live.press(key.index);
  if (!key.isHeld && typed === key.letter) live.release(key.index);
}

export async function runInTerminal(live: LiveRun): Promise<void> {
  const { stdin, stdout } = process;
  const leave = (): void => void stdout.write(LEAVE_SCREEN);
  let shown = "";
  emitKeypressEvents(stdin);
  stdin.setRawMode(true);
  stdout.write(ENTER_SCREEN);
  process.once("exit", leave);

  await new Promise<void>((finish) => {
    process.once("SIGTERM", finish);
    stdin.on("keypress", (typed: string | undefined, key: Key) => {
      if (key.name === "q" || key.name === "escape" || (key.ctrl && key.name === "c")) finish();
      else if (typed) obey(live, typed);
    });
    live
      .on("change", () => {
        const next = `\x1b[H${["", ...screen(live)].join("\x1b[K\n")}\x1b[K\x1b[J`;
        if (next !== shown) stdout.write((shown = next));
        if (live.simulation.errors.length) finish();
      })
      .start();
  });

  live.stop();
  stdin.setRawMode(false).pause();
  process.off("exit", leave);
  leave();
  const problem = live.simulation.problem();
  if (problem) throw new Failure(problem);
}
