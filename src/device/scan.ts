// From the chip's reply to a reading.
import { plan } from "./config.js";
import { asBytes, mapInPlace, now, toText } from "./natives.js";
import { LOST } from "./reading.js";
import { readSamples, replyStart, taps, traceReply } from "./sampler.js";

/** For each key, the byte of the trace that shows it. */
const samples = new Uint8Array(plan.keyMasks.length);
/** What the latest scan found. */
export let reading: number;
/** When it began, in seconds. */
export let scannedAt: number;
/** The samples that are sure to give that reading again, as text. */
let decoded: string | undefined;

/** With no chip, nothing ever pulls DIO low. */
function isLost(reply: string): boolean {
  return reply.endsWith("\xff".repeat(reply.length - replyStart));
}

function decode(reply: string): void {
  decoded = toText(samples);
  readSamples(samples);
  reading = E.convolve(samples, plan.keyMasks, 0);
  // The samples cannot tell a lost chip from one whose keys are all down.
  if (reading == plan.allKeys) {
    decoded = undefined;
    if (isLost(reply)) reading = LOST;
  }
}

export function scan(): number {
  scannedAt = now();
  const reply = traceReply();
  mapInPlace(taps, samples, asBytes(reply));
  // Nearly every scan is like the one before.
  if (toText(samples) != decoded) decode(reply);
  return reading;
}
