// In the direct layout, brings each digit's byte to its address, if the digits are not in the order of the RAM.
import { plan } from "../config.js";
import { builtIn } from "../fitting.js";
import { mapInPlace, toBytes } from "../natives.js";

const byteOfAddress = (builtIn.byteOfAddress && toBytes(builtIn.byteOfAddress)) as Uint8Array;
const ram = new Uint8Array(plan.wiredBits / 8);

/** @inline */
export function inRamOrder(frameBuffer: Uint8Array): Uint8Array {
  if (builtIn.byteOfAddress) mapInPlace(byteOfAddress, ram, frameBuffer);
  return builtIn.byteOfAddress ? ram : frameBuffer;
}
