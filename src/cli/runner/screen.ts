// What a run in the terminal shows, in the largest form that fits.
import type { LiveKey, LivePin, LiveRun } from "../../sim/live-run.js";
import { drawInTerminal, drawPinsInTerminal, type TerminalSize, wrapped } from "../../sim/views/terminal.js";
import { colours, hasColour, printable } from "../output.js";

/** What a person can work: a key of a panel, or an input of the board. */
export type Control = LiveKey | LivePin;

export interface Room {
  columns: number;
  rows: number;
}

const LOG_LINES = 6;
const SLIDER_WIDTH = 10;

export function controlsOf(live: LiveRun): Control[] {
  return [...live.keys(), ...live.pins().filter(({ kind }) => kind !== "output")];
}

function drawControl(control: Control, isChosen: boolean): string {
  const label = `${colours.bold(control.letter ?? "·")} ${printable(control.name)}`;
  const marked = (text: string): string => (isChosen ? "▸" : " ") + text;
  if (!("kind" in control)) return marked(control.isDown ? colours.inverse(`[${label}]`) : ` ${label} `);
  const value = control.value ?? 0;
  const knob = Math.round(value * SLIDER_WIDTH);
  return marked(
    control.kind === "switch"
      ? ` ${label} ${value >= 0.5 ? "(─●) 1" : "(○─) 0"}`
      : ` ${label} ${"━".repeat(knob)}●${"─".repeat(SLIDER_WIDTH - knob)} ${value.toFixed(2)}`,
  );
}

function drawHelp(live: LiveRun, controls: Control[], size: TerminalSize, columns: number): string[] {
  const hasSlider = controls.some((control) => "kind" in control && control.kind === "slider");
  const use = ["A letter taps its key.", "With Shift it holds it, until typed again."];
  const choose = ["↑↓ choose", "Space tap", "Enter hold", ...(hasSlider ? ["←→ slide"] : [])];
  const rest = [
    "1 brown-out",
    "2 scramble",
    `3 ${live.isPlugged ? "pull" : "plug in"} the cable`,
    "4 reboot",
    "q quit",
  ];
  const groups = size === "full" ? [[use.join(" ")], choose, rest] : [[...choose, ...rest]];
  return groups.flatMap((items) => wrapped(items, columns, "   ")).map(colours.dim);
}

function drawAll(live: LiveRun, chosen: number | undefined, size: TerminalSize, columns: number): string[] {
  const controls = controlsOf(live);
  const drawn = (isPin: boolean): string[] =>
    controls.flatMap((control, index) => ("kind" in control === isPin ? drawControl(control, index === chosen) : []));
  const outputs = live.pins().filter(({ kind }) => kind === "output");
  return [
    ...live.simulation.panels.map((panel) => drawInTerminal(panel, { hasColour, printable, columns, size })),
    drawPinsInTerminal(outputs, { hasColour, printable, columns }),
    // The cursor's column stands in for the indent.
    [...wrapped(drawn(false), columns, ""), ...wrapped(drawn(true), columns)].map((line) => line.slice(2)),
    drawHelp(live, controls, size, columns),
  ].flatMap((block) => (size === "full" && block.length ? ["", ...block] : block));
}

/** The console gets the rows that are left. If even the smallest form is too tall, its end is left out. */
export function drawScreen(live: LiveRun, chosen: number | undefined, { columns, rows }: Room): string[] {
  let lines: string[] = [];
  for (const size of ["full", "compact", "text"] as const) {
    lines = drawAll(live, chosen, size, columns);
    if (lines.length <= rows) break;
  }
  const count = Math.min(LOG_LINES, rows - lines.length - 1);
  const log = count > 0 ? ["", ...live.simulation.log.slice(-count).map((line) => `  ${printable(line)}`)] : [];
  return [...lines, ...log].slice(0, rows);
}
