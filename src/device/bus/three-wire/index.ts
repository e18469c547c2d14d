// The three-wire bus: the frames that its chips take, and the meaning of their reply.
import { plan, settings } from "../../config.js";
import { builtIn } from "../../fitting.js";
import { asBytes, mapInPlace, toBytes } from "../../natives.js";
import { ADDRESS, WRITE_RAM } from "../../plan/chip.js";
import { LOST } from "../../plan/keys.js";
import { inRamOrder } from "../ram-order.js";
import { HIGH, openSampler, readReply, taps } from "./sampler.js";
import { BIT_STEPS, IDLE_PHASE, LAST_BIT_PHASE, makeWave, PAIR_STEPS, Steps } from "./waves.js";

export { resetPins, send } from "./waves.js";

export const KEY_SCAN_MS = 10;
export const MAY_MISS_SET_UP = false;

const WRITE_BACKLIGHTS = 0x41;
/** A level for each of the four registers. */
const BACKLIGHTS_OFF = "\0\0\0\0";

// Where things are in `wave`, counted in steps. A frame of one byte takes ten.
const WRITE_AT = 11;
const RAM_AT = 30;
const CONTROL_AT = -9;

/** The mode, the write command, the RAM and the control command. A key scan leaves the chip reading, not writing. */
const wave = makeWave([plan.modeCommand, WRITE_RAM, [plan.addressCommand, new Uint8Array(plan.ramSize)], 0]);
const ramSteps = new Steps(wave.buffer as ArrayBuffer).subarray(RAM_AT);

export let fullWave: Data = wave;
/** It stops after the last byte that has a lamp. */
export const ramWave: Data = [wave.subarray(2 * WRITE_AT, 2 * (RAM_AT + plan.wiredBits)), LAST_BIT_PHASE, IDLE_PHASE];

/** The step that writes each bit of the frame buffer. */
const slots = new Steps(plan.frameBytes * 8);
const slotOfBit = (!builtIn.isDirect && toBytes(plan.slotOfBit)) as Uint8Array;

/** The wired part of the RAM. A word holds one step with `slow`, and otherwise two, which halves the work. */
const ramWords = (builtIn.isDirect &&
  new Uint32Array(
    wave.buffer as ArrayBuffer,
    RAM_AT * (settings.slow ? 4 : 2),
    plan.wiredBits / (settings.slow ? 1 : 2),
  )) as Uint32Array;

export function loadRam(frameBuffer: Uint8Array): void {
  if (!builtIn.isDirect) {
    // Any wiring is one native gather through the plan's table.
    mapInPlace(frameBuffer, slots, BIT_STEPS, -1);
    mapInPlace(slotOfBit, ramSteps, slots);
  } else {
    mapInPlace(inRamOrder(frameBuffer), ramWords, settings.slow ? BIT_STEPS : PAIR_STEPS, settings.slow ? -1 : -2);
  }
}

export function loadSettings(isOn: boolean, level: number, backlightLevels: Uint8Array): void {
  const off = plan.controlCommand | level;
  const on = off | plan.onBit;
  mapInPlace(toBytes(isOn ? on : off), ramSteps.subarray(CONTROL_AT), BIT_STEPS, -1);
  if (plan.backlightChannels)
    fullWave = [wave, makeWave([WRITE_BACKLIGHTS, [ADDRESS, isOn ? backlightLevels : BACKLIGHTS_OFF]])];
  // Such a chip needs an "on" after a change of mode, so in the dark it first gets one with nothing to show.
  if (plan.modeStopsScan)
    fullWave = isOn
      ? wave
      : [makeWave([plan.modeCommand, WRITE_RAM, [plan.addressCommand, new Uint8Array(plan.ramSize)], on, off]), wave];
}

/** For each of the plan's bits, the byte of the reply that shows it. The reply's other bits may be anything. */
export const samples = new Uint8Array(plan.keyBits.length);

export function openKeys(): void {
  openSampler(plan.keyBits, plan.replySize);
}

/** @inline */
export function readKeys(): void {
  mapInPlace(taps, samples, asBytes(readReply()));
}

export function decodeKeys(): number {
  // A byte that is not all high was caught rising too late to be trusted.
  const bitOfSample: number[] = [];
  bitOfSample[HIGH] = 1;
  mapInPlace(samples, samples, bitOfSample);
  const keys = E.convolve(plan.keyMasks, samples, 0);
  // With no chip, nothing pulls DIO low: every key seems down, and so does the spare one at the end.
  return keys == plan.allKeys && samples[plan.keyMasks.length] ? LOST : keys;
}
