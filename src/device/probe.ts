// What `tm16xx map` puts into a board's RAM: it sends the frames that it is given, and notes which key bits it sees.
// It always uses the slow clock, since nothing is known of the panel.
import type { Pins } from "./api.js";
import { bindBus, frame } from "./bus.js";
import type { State } from "./state.js";
import { ALL_HIGH, FRAME_END, PULSE, READ_REQUEST } from "./waves.js";

interface Probe extends State {
  _seen: Uint8Array;
}

const POLL_MS = 40;

function noteKeys(panel: Probe): void {
  panel._setDioMode("output");
  panel._play(READ_REQUEST);
  panel._setDioMode("input_pullup");
  for (let bit = 0; bit < panel._seen.length; bit++) {
    panel._play(PULSE);
    panel._seen[bit] |= panel._sampleDio();
  }
  panel._play(FRAME_END);
}

function send(this: Probe, frames: number[][]): void {
  this._setDioMode("output");
  frames.forEach((bytes) => this._play(frame(bytes)));
}

function watchKeys(this: Probe, bitCount: number): void {
  if (!this._seen) setInterval(noteKeys, POLL_MS, this);
  this._seen = new Uint8Array(bitCount);
}

/** A 1 for each bit of the reply that was high in any scan since `watchKeys`. */
function seenKeys(this: Probe): string {
  return this._seen.join("");
}

const methods = { send, watchKeys, seenKeys };

export function connect(options: Record<keyof Pins, string>): Probe {
  const panel: Probe = Object.create(methods);
  panel._pins = [options.dio, options.dio, options.clk, options.clk, options.stb, options.stb].map((name) =>
    Pin(name)!,
  );
  bindBus(panel, true);
  digitalWrite(panel._pins, ALL_HIGH);
  for (const pin of panel._pins) pinMode(pin, "output");
  return panel;
}
