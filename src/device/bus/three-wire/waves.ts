// Writes on three wires. A wave is an array of pin levels, one element for each phase of the clock, and one native call
// plays it. shiftOut's own `clk` option is of no use, because its pulses are too short for the chips.
import { pins, settings } from "../../config.js";
import { mapInPlace, setMode, toBytes } from "../../natives.js";
import { CLK, DIO, STB } from "../../plan/three-wire-chips.js";
import { ELEMENTS, shortestRun } from "../speed.js";

// The three levels of a phase. Espruino writes a list of pins last first, from bit 0.
const DIO_HIGH = 4;
const CLK_HIGH = 2;
const STB_HIGH = 1;
const IDLE = DIO_HIGH | CLK_HIGH | STB_HIGH;
const SELECTED = DIO_HIGH | CLK_HIGH;

// A phase is stretched by writing its levels several times. Twice makes 500 ns on the fastest board.
const REPEATS = 2;
const MAX_SLOW_REPEATS = 5;
/** The 5 µs that `slow` promises, and half as much again for what measuring cannot know. */
const SLOW_PHASE_US = 7.5;

/** A phase takes a byte, or 16 bits with `slow`. A step is the two phases of one bit, seen as one element. */
const Phases = settings.slow ? Uint16Array : Uint8Array;
export const Steps = settings.slow ? Uint32Array : Uint16Array;

/** Multiplying three levels by this copies them for each repeat, and gives a step's first phase. */
const FIRST = settings.slow ? 0o11111 : 0o11;
/** The same for its second phase. */
const SECOND = FIRST << (settings.slow ? 16 : 8);
/** The two phases that end a frame. */
export const LAST_BIT_PHASE = SELECTED * FIRST;
export const IDLE_PHASE = IDLE * FIRST;
const ZERO_STEP = CLK_HIGH * SECOND;
const ONE_STEP = DIO_HIGH * FIRST + (DIO_HIGH | CLK_HIGH) * SECOND;
export const BIT_STEPS = [ZERO_STEP, ONE_STEP];
/** The two steps for each value of two bits, in one word. They fit only without `slow`. */
export const PAIR_STEPS = [
  ZERO_STEP + (ZERO_STEP << 16),
  ONE_STEP + (ZERO_STEP << 16),
  ZERO_STEP + (ONE_STEP << 16),
  ONE_STEP + (ONE_STEP << 16),
];

export const dio = pins[DIO];
export const shiftOptions = { repeat: settings.slow ? 1 : REPEATS };
export let play = shiftOut;

/** Each transfer sees to DIO. */
export function resetPins(): void {
  // High first, because a fresh pin that is made an output drives low at once.
  digitalWrite(pins, IDLE);
  setMode(pins[CLK], "output");
  setMode(pins[STB], "output");
}

/** On quick boards only a call for each phase is slow enough. A callback would be four times as slow again. */
function playByCalls(bus: typeof pins, _options: unknown, wave: Data): void {
  const write = digitalWrite;
  for (const levels of toBytes(wave)) write(bus, levels);
}

if (settings.slow) {
  const idle = new Phases(ELEMENTS).fill(IDLE_PHASE);
  digitalWrite(pins, IDLE);
  while (
    shiftOptions.repeat <= MAX_SLOW_REPEATS &&
    shortestRun(shiftOut, pins, shiftOptions, idle) < (SLOW_PHASE_US * ELEMENTS) / 1e6
  )
    shiftOptions.repeat++;
  if (shiftOptions.repeat > MAX_SLOW_REPEATS) play = playByCalls;
}

/**
 * A frame is a command and its data. It takes a step that lowers STB, a step for each bit, and one that raises STB.
 * An idle step comes before them all, so that each byte starts at an even step.
 */
export function makeWave(frames: Data[]): Uint8Array | Uint16Array {
  const steps = new Steps(toBytes(frames).length * 8 + frames.length * 2 + 1).fill(SELECTED * FIRST + IDLE * SECOND);
  let at = 1;
  steps[0] = IDLE * (FIRST + SECOND);
  for (const frame of frames) {
    const bytes = toBytes(frame);
    steps[at] = IDLE * FIRST + SELECTED * SECOND;
    mapInPlace(bytes, steps.subarray(at + 1), BIT_STEPS, -1);
    at += bytes.length * 8 + 2;
  }
  return new Phases(steps.buffer as ArrayBuffer);
}

export function send(wave: Data): void {
  // Each time, since a scan or another driver may have left it an input.
  setMode(dio, "output");
  play(pins, shiftOptions, wave);
}
