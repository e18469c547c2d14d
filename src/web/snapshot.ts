// Follows a live run, and gives the page's state on demand.
import { describeBreach } from "../sim/breach-help.js";
import { hex, KEY_SCAN } from "../sim/chips/chip.js";
import type { Frame } from "../sim/chips/serial-port.js";
import type { LiveRun } from "../sim/live-run.js";
import { drawSvg, type Extras } from "../sim/views/svg.js";
import type { VirtualPanel } from "../sim/virtual-panel.js";
import type { PageState } from "./page/state.js";

/** `maxWidth` is the room that the page has for a panel, in pixels. `isSplit` draws the keys apart from the displays. */
export type Snapshot = (layout: { maxWidth?: number; isSplit: boolean }) => PageState;

const CONSOLE_LINES = 200;
const TRAFFIC_ROWS = 40;
/** A TM1637 is sent this command between two scans. */
const BACK_TO_WRITING = String([0x40]);

function inWords(panel: VirtualPanel): string {
  const { on, text, icons } = panel.view();
  const lit = icons.filter((name) => name !== "colon");
  if (!on) return "The display is dark.";
  return `Display: ${text.trim().replace(/ +/g, " ") || "blank"}.${lit.length ? ` Lit: ${lit.join(", ")}.` : ""}`;
}

export function followRun(live: LiveRun): Snapshot {
  let traffic: (Frame & { count: number })[] = [];
  const record = (frame: Frame): void => {
    // Scans come some 40 times a second, so a run of them is one row.
    const at = String(traffic.at(-1)?.bytes) === BACK_TO_WRITING ? -2 : -1;
    const [previous] = frame.meaning === KEY_SCAN && traffic.at(at)?.meaning === KEY_SCAN ? traffic.splice(at) : [];
    const row = { ...frame, ms: live.simulation.ms(), count: (previous?.count ?? 0) + 1 };
    if (traffic.push(row) > TRAFFIC_ROWS) traffic.shift();
  };
  const listen = (): void => {
    traffic = [];
    live.simulation.on("panel", (panel) => panel.on("frame", record));
  };
  listen();
  live.on("replaced", listen);

  return ({ maxWidth, isSplit }) => {
    const { panels, log, errors, board } = live.simulation;
    const { breaches } = board.wires;
    const keys = live.keys();
    const draw = (panel: VirtualPanel, only?: Extras["only"]): string =>
      drawSvg(panel, {
        maxWidth,
        only,
        keyOf: (name) => keys.find((key) => key.panel === panel && key.name === name)!,
      });
    const keyed = panels.filter((panel) => panel.keyNames.length);
    return {
      panels: panels.map((panel) => draw(panel, isSplit ? "display" : undefined)),
      keypads: isSplit ? keyed.map((panel) => draw(panel, "keys")) : [],
      spoken: panels.map(inWords).join(" "),
      pins: live.pins().map(({ pin, name, kind, value }) => ({ pin, name, kind, value })),
      isPlugged: live.isPlugged,
      console: log.slice(-CONSOLE_LINES),
      problems: [
        ...(live.notice ? [live.notice] : []),
        ...errors,
        // One slip on the wires breaches many times over, so each kind is told once.
        ...breaches
          .filter((breach) => breach === breaches.find(({ name }) => name === breach.name))
          .map(describeBreach),
      ],
      traffic: traffic.map(({ ms, bytes, meaning, count }) => ({
        seconds: (ms / 1000).toFixed(3),
        bytes: hex(bytes),
        meaning: count > 1 ? `${meaning}, ${count} times` : meaning,
      })),
    };
  };
}
