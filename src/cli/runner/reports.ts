// The two ways to print a scripted run. Each gives its text piece by piece, so that a long run is never held in memory.
import { helpFor } from "../../sim/breach-help.js";
import type { Happening, Moment } from "../../sim/script.js";
import type { Simulation } from "../../sim/simulation.js";
import { showPin } from "../../sim/views/pins.js";
import { drawInTerminal, drawPinsInTerminal } from "../../sim/views/terminal.js";
import { hasColour, printable } from "../output.js";

export interface Report {
  add(happenings: Happening[]): string;
  end(): string;
}

/** A call that changes several things passes through pictures that nobody would notice. */
const GLIMPSE_MS = 20;

const isMoment = (happening: Happening): happening is Moment => !("line" in happening || "pin" in happening);

function describe(happening: Happening): string {
  if ("line" in happening) return happening.line;
  if ("pin" in happening) return `${happening.pin}=${happening.value}`;
  const { on, text, icons, backlights } = happening;
  const lights = Object.entries(backlights).map(([channel, level]) => `backlight${channel}=${level}`);
  return [on ? `[${text}]` : "dark", ...icons.filter((name) => name !== "colon"), ...lights].join(" ");
}

export function textReport(simulation: Simulation): Report {
  const waiting: Happening[] = [];
  /** The latest picture, while the next could still make it a glimpse. */
  let unsure: Moment | undefined;
  const lines = (count: number): string =>
    waiting
      .splice(0, count)
      .map((happening) => `${(happening.ms / 1000).toFixed(2).padStart(7)} s  ${printable(describe(happening))}\n`)
      .join("");

  return {
    add(happenings) {
      for (const happening of happenings) {
        if (isMoment(happening)) {
          if (unsure?.panel === happening.panel && happening.ms - unsure.ms < GLIMPSE_MS)
            waiting.splice(waiting.lastIndexOf(unsure), 1);
          unsure = happening;
        }
        waiting.push(happening);
      }
      if (unsure && simulation.ms() - unsure.ms >= GLIMPSE_MS) unsure = undefined;
      return lines(unsure ? waiting.lastIndexOf(unsure) : Infinity);
    },
    end() {
      const style = { hasColour, printable, columns: process.stdout.columns };
      const blocks = [
        ...simulation.panels.map((panel) => drawInTerminal(panel, style)),
        drawPinsInTerminal(simulation.pins.list().map(showPin), style),
      ];
      return lines(Infinity) + blocks.map((block) => (block.length ? `\n${block.join("\n")}\n` : "")).join("");
    },
  };
}

export function jsonReport(simulation: Simulation): Report {
  const opening = '{"timeline":[';
  let count = 0;
  return {
    add: (happenings) =>
      happenings
        .filter((happening) => !("line" in happening))
        .map((entry) => (count++ ? "," : opening) + JSON.stringify(entry))
        .join(""),
    end() {
      const panels = simulation.panels.map((panel) => panel.view());
      const rest = {
        ms: Math.round(simulation.ms()),
        ...panels[0],
        panels,
        pins: Object.fromEntries(
          simulation.pins.list().map(({ name, label }) => [label ?? name, simulation.pins.driven(name)]),
        ),
        console: simulation.log,
        errors: simulation.errors,
        breaches: simulation.board.wires.breaches.map((breach) => ({ ...breach, help: helpFor(breach.name) })),
      };
      return `${count ? "" : opening}],${JSON.stringify(rest).slice("{".length)}\n`;
    },
  };
}
