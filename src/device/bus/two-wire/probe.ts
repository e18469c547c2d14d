// What `tm16xx map` puts into a board's RAM: it sends the frames that it is given, and notes which key codes it sees.
import { READ_KEYS, WRITE_RAM } from "../../plan/chip.js";
import { SCAN_TIMER, setSteadyTimer } from "../../timers.js";
import { openSampler, readSamples, sampledByte } from "./sampler.js";
import { measureLines, sendFrames } from "./waves.js";

/** Soon enough for a key that a person holds, and it leaves time for the console. */
const POLL_MS = 40;

const isMsbFirst = !!options!.msbFirst;
// The option cannot be called hasAck, since the build shortens the names of a chip record's fields.
const hasAck = !!options!.acked;
let seen: number[] = [];

function noteKey(): void {
  readSamples();
  const code = sampledByte(isMsbFirst);
  if (!seen.includes(code)) seen.push(code);
}

measureLines(isMsbFirst);

export default {
  send(frames: number[][]): void {
    sendFrames(frames, isMsbFirst, hasAck);
  },

  watchKeys(command: number): void {
    seen = [];
    openSampler(command, isMsbFirst, command == READ_KEYS ? [WRITE_RAM] : []);
    setSteadyTimer(SCAN_TIMER, noteKey, POLL_MS);
  },

  /** Each reply since `watchKeys`, once. It is -1 for a read that had no ACK. */
  seenKeys(): number[] {
    return seen;
  },
};
