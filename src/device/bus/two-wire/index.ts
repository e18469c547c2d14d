// The two-wire bus: the frames that its chips take, and the meaning of their reply.
// What this exports as a wave is a list of frames, which takes little memory. It becomes pin levels as it is sent.
import { plan } from "../../config.js";
import { builtIn } from "../../fitting.js";
import { mapInPlace, toBytes } from "../../natives.js";
import { LOST } from "../../plan/keys.js";
import { inRamOrder } from "../ram-order.js";
import { openSampler, readSamples, sampledByte } from "./sampler.js";
import { measureLines, sendFrames } from "./waves.js";

export { samples } from "./sampler.js";

export const KEY_SCAN_MS = plan.keyScanMs;
export const MAY_MISS_SET_UP = plan.scansOnlyWhenLit;

const BIT_VALUES = [1, 2, 4, 8, 16, 32, 64, 128];

const ram = new Uint8Array(plan.ramSize);
/** The frame buffer's bits, and the RAM's, with a byte for each. */
const slots = new Uint8Array(plan.frameBytes * 8);
const ramBits = new Uint8Array(plan.wiredBits);
const slotOfBit = (!builtIn.isDirect && toBytes(plan.slotOfBit)) as Uint8Array;

export let ramWave: Data[];
export let fullWave: Data[];

export function resetPins(): void {
  // A TM1637 that is read twice running may report no key, so the write command follows each read.
  if (measureLines(plan.isMsbFirst) && plan.replySize)
    openSampler(plan.readCommand, plan.isMsbFirst, plan.writeCommand ? [plan.writeCommand] : []);
}

export function loadRam(frameBuffer: Uint8Array): void {
  if (builtIn.isDirect) return mapInPlace(inRamOrder(frameBuffer), ram);
  mapInPlace(frameBuffer, slots, undefined, -1);
  mapInPlace(slotOfBit, ramBits, slots);
  for (let bit = 0; bit < plan.wiredBits; bit += 8) ram[bit / 8] = E.convolve(BIT_VALUES, ramBits, bit);
}

export function loadSettings(isOn: boolean, level: number): void {
  // Such a chip stays on, and is made dark by its RAM.
  const isBlanked = !isOn && plan.scansOnlyWhenLit && plan.replySize;
  const shown = isBlanked ? new Uint8Array(plan.ramSize) : ram;
  const control = plan.controlBytes[level] | (isOn || isBlanked ? plan.onBit : 0);
  const framesOf = (size: number): Data[] => {
    if (!plan.addressStep) return [[plan.addressCommand, shown.subarray(0, size)]];
    const frames: Data[] = [];
    for (let at = 0; at < size; at++)
      frames.push([plan.addressCommand + at * plan.addressStep, shown.subarray(at, at + 1)]);
    return frames;
  };
  ramWave = plan.wiredBits ? framesOf(plan.wiredBits / 8) : [];
  fullWave = framesOf(plan.ramSize);
  if (plan.writeCommand) fullWave.unshift(plan.writeCommand);
  fullWave.push(plan.controlPrefix ? [plan.controlPrefix, control] : control);
}

export function send(frames: Data): void {
  sendFrames(frames as Data[], plan.isMsbFirst, plan.hasAck);
}

/** `resetPins` has seen to it, as the waves depend on the lines. */
export function openKeys(): void {}

/** @inline */
export function readKeys(): void {
  readSamples();
}

export function decodeKeys(): number {
  const code = sampledByte(plan.isMsbFirst);
  return code < 0 ? LOST : plan.keyMasks[plan.keyBits.indexOf(code)] || 0;
}
