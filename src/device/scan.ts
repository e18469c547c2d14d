// From the chip's reply to a reading.
import { plan } from "./config.js";
import { mapInPlace } from "./natives.js";
import { LOST } from "./reading.js";
import { replyStart, sampleReply, samples } from "./sampler.js";

const sum = E.sum;

/** With no chip, nothing ever pulls DIO low. */
function isLost(trace: Uint8Array): boolean {
  return trace.indexOf(0, replyStart) < 0;
}

function decode(): number {
  // A sample that is not all high was caught rising too late to be trusted.
  const bitOfSample: number[] = [];
  bitOfSample[0xff] = 1;
  mapInPlace(samples, samples, bitOfSample);
  return E.convolve(samples, plan.keyMasks, 0);
}

export function scan(): number {
  const trace = sampleReply();
  // Nearly every scan finds no key down, and ends with the sum.
  return sum(samples) && (isLost(trace) ? LOST : decode());
}
