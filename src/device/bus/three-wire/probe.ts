// What `tm16xx map` puts into a board's RAM: it sends the frames that it is given, and notes which key bits it sees.
import { asBytes, mapInPlace } from "../../natives.js";
import { SCAN_TIMER, setSteadyTimer } from "../../timers.js";
import { HIGH, openSampler, readReply, taps } from "./sampler.js";
import { makeWave, resetPins, send } from "./waves.js";

/** Soon enough for a key that a person holds, and it leaves time for the console. */
const POLL_MS = 40;

let seen: number[] = [];

function noteKeys(): void {
  const samples = new Uint8Array(seen.length);
  mapInPlace(taps, samples, asBytes(readReply()));
  for (let bit = 0; (bit = samples.indexOf(HIGH, bit)) >= 0; bit++) seen[bit] = 1;
}

resetPins();

export default {
  send(frames: number[][]): void {
    send(makeWave(frames));
  },

  watchKeys(replySize: number): void {
    seen = new Array<number>(replySize * 8).fill(0);
    openSampler(
      seen.map((_seen, bit) => bit),
      replySize,
    );
    setSteadyTimer(SCAN_TIMER, noteKeys, POLL_MS);
  },

  /** A 1 for each bit of the reply that was high in any scan since `watchKeys`. */
  seenKeys(): string {
    return seen.join("");
  },
};
