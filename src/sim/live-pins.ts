// The app's pins for a person to watch and work.
import type { Simulation } from "./simulation.js";
import { type ShownPin, showPin } from "./views/pins.js";

/** A pulse that was over between two ticks is shown for this long. */
const AFTERGLOW_MS = 100;

export class LivePins {
  /** The outputs that have come on since the last look. */
  private readonly risen = new Map<string, number>();
  private readonly glowing = new Map<string, { value: number; untilMs: number }>();

  constructor(private readonly simulation: Simulation) {
    simulation.pins.on("change", ({ name, kind, value }) => kind === "output" && value && this.risen.set(name, value));
  }

  list(): ShownPin[] {
    const nowMs = this.simulation.ms();
    for (const [pin, value] of this.risen) this.glowing.set(pin, { value, untilMs: nowMs + AFTERGLOW_MS });
    this.risen.clear();
    return this.simulation.pins.list().map((each) => {
      const glow = each.kind === "output" && !each.value ? this.glowing.get(each.name) : undefined;
      return showPin(glow && nowMs < glow.untilMs ? { ...each, value: glow.value } : each);
    });
  }
}
