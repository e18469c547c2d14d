// A run in the terminal, with the keyboard as the panel's keys and the board's inputs.
import { emitKeypressEvents, type Key } from "node:readline";
import { Failure } from "../../common/failure.js";
import { type Fault, LiveRun } from "../../sim/live-run.js";
import type { Simulation } from "../../sim/simulation.js";
import { type Control, controlsOf, drawScreen } from "./screen.js";

const FAULTS: Partial<Record<string, Fault>> = { 1: "brownOut", 2: "scramble", 3: "cable" };
const REBOOT = "4";
const SLIDE = { step: 0.02, withShift: 0.1 };
/** For a terminal that does not know its size. */
const USUAL = { columns: 80, rows: 24 };
const ENTER_SCREEN = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE_SCREEN = "\x1b[?7h\x1b[?25h\x1b[?1049l";

const isSlider = (control?: Control): boolean => Boolean(control && "kind" in control && control.kind === "slider");

function work(live: LiveRun, control: Control, holds: boolean): void {
  if ("kind" in control) {
    if (control.kind === "switch") live.set(control.pin, (control.value ?? 0) >= 0.5 ? 0 : 1);
  } else if (control.isHeld) {
    live.release(control.index);
  } else {
    live.press(control.index);
    // A terminal does not tell when a key is let go.
    if (!holds) live.release(control.index);
  }
}

/** Gives the place of the cursor among the controls, which is how those with no letter are reached. */
function obey(live: LiveRun, chosen: number | undefined, typed: string, { name, shift }: Key): number | undefined {
  const controls = controlsOf(live);
  const current = chosen === undefined ? undefined : controls[chosen];
  const lettered = controls.find(({ letter }) => letter === typed.toLowerCase());
  const fault = FAULTS[typed];

  if (fault) live.cause(fault);
  else if (typed === REBOOT) live.reboot();
  else if (lettered && isSlider(lettered)) return controls.indexOf(lettered);
  else if (lettered) work(live, lettered, typed !== lettered.letter);
  else if (current && (name === "space" || name === "return")) work(live, current, name === "return");
  else if (controls.length && (name === "down" || name === "up" || name === "tab")) {
    const isBack = name === "up" || (name === "tab" && shift);
    return (isBack ? (chosen ?? 0) + controls.length - 1 : (chosen ?? -1) + 1) % controls.length;
  } else if (name === "left" || name === "right") {
    const slider = [current, ...controls].find(isSlider);
    if (!slider || !("kind" in slider)) return chosen;
    const value = (slider.value ?? 0) + (shift ? SLIDE.withShift : SLIDE.step) * (name === "left" ? -1 : 1);
    live.set(slider.pin, Math.min(1, Math.max(0, Number(value.toFixed(2)))));
  }
  return chosen;
}

export async function runInTerminal(simulation: Simulation): Promise<void> {
  const live = new LiveRun(simulation);
  const { stdin, stdout } = process;
  const leave = (): void => void stdout.write(LEAVE_SCREEN);
  let chosen: number | undefined;
  /** Kept here, since the simulation forgets a breach at a reboot. */
  let problem: string | undefined;
  const draw = (): void => {
    const lines = drawScreen(live, chosen, {
      columns: stdout.columns || USUAL.columns,
      rows: stdout.rows || USUAL.rows,
    });
    // Each line is erased first: erasing after a full one would take its last character.
    stdout.write(
      `\x1b[H${lines.map((line) => `\x1b[K${line}`).join("\n")}${lines.length < (stdout.rows || USUAL.rows) ? "\n\x1b[J" : ""}`,
    );
  };
  emitKeypressEvents(stdin);
  stdin.setRawMode(true);
  stdout.write(ENTER_SCREEN);
  stdout.on("resize", draw);
  process.once("exit", leave);

  await new Promise<void>((finish) => {
    process.once("SIGTERM", finish);
    stdin.on("keypress", (typed: string | undefined, key: Key) => {
      if (key.name === "q" || key.name === "escape" || (key.ctrl && key.name === "c")) return finish();
      chosen = obey(live, chosen, typed ?? "", key);
      draw();
    });
    live.on("change", () => {
      problem = live.simulation.problem() ?? problem;
      if (live.simulation.errors.length) finish();
      else draw();
    });
    live.start();
  });

  live.stop();
  stdin.setRawMode(false).pause();
  stdout.off("resize", draw);
  process.off("exit", leave);
  leave();
  problem = live.simulation.problem() ?? problem;
  if (problem) throw new Failure(problem);
}
