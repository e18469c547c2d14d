// From the chip's reply to a reading.
// A scan makes no new array: Espruino's search for room in one piece grows slower the longer it has run.
import { plan } from "./config.js";
import { asBytes, convolve, mapInPlace, now, sum } from "./natives.js";
import { LOST } from "./reading.js";
import { readSamples, replyStart, taps, traceReply } from "./sampler.js";

/** For each key, the byte of the trace that shows it. */
const samples = new Uint8Array(plan.keyMasks.length);
/** What the latest scan found. */
export let reading: number;
/** When it began, in seconds. */
export let scannedAt: number;

/** With no chip, nothing ever pulls DIO low. */
function isLost(reply: string): boolean {
  return reply.endsWith("\xff".repeat(reply.length - replyStart));
}

function decode(reply: string): number {
  readSamples(samples);
  const keys = convolve(samples, plan.keyMasks, 0);
  // The samples cannot tell a lost chip from one whose keys are all down.
  return keys == plan.allKeys && isLost(reply) ? LOST : keys;
}

export function scan(): number {
  scannedAt = now();
  const reply = traceReply();
  mapInPlace(taps, samples, asBytes(reply));
  // Nearly every scan finds no key down, and ends with the sum.
  reading = sum(samples) && decode(reply);
  return reading;
}
