// Writes to the chip. A frame is a prepared wave, an element for each phase of the clock, that one native call plays.
// shiftOut's own `clk` option is of no use: its pulses are too short for the chips.
import { pins, settings } from "./config.js";
import { mapInPlace, toBytes } from "./natives.js";
import { ELEMENTS, microsecondsEach } from "./pace.js";
import { CLK, DIO, STB } from "./pins.js";
import { isInCharge } from "./timers.js";

// The three levels of a phase. Espruino writes a list of pins last first, from bit 0.
const DIO_HIGH = 4;
const CLK_HIGH = 2;
const STB_HIGH = 1;
const IDLE = DIO_HIGH | CLK_HIGH | STB_HIGH;
const SELECTED = DIO_HIGH | CLK_HIGH;

// A phase is stretched by holding its levels several times over. Two make 500 ns on the fastest board.
const REPEATS = 2;
const MAX_SLOW_REPEATS = 5;
/** The 5 µs that `slow` promises, and half as much again for what measuring cannot know. */
const SLOW_PHASE_US = 7.5;

/** A phase is a byte, or 16 bits with `slow`. A step is two phases in one element. */
const Phases = settings.slow ? Uint16Array : Uint8Array;
export const Steps = settings.slow ? Uint32Array : Uint16Array;

/** Levels times these fill a step's first and second phase with all their repeats. */
const FIRST = settings.slow ? 0o11111 : 0o11;
const SECOND = FIRST << (settings.slow ? 16 : 8);
const START_STEP = IDLE * FIRST + SELECTED * SECOND;
const END_STEP = SELECTED * FIRST + IDLE * SECOND;
/** The steps that write a 0 and a 1. */
export const BIT_STEPS = [CLK_HIGH * SECOND, DIO_HIGH * FIRST + (DIO_HIGH | CLK_HIGH) * SECOND];

export const setDioMode = pinMode.bind(0, pins[DIO]);

/** Makes CLK and STB high outputs, as a reboot may have undone that. Each transfer sees to DIO. */
export function resetPins(): void {
  if (!isInCharge()) return;
  // High first, because a fresh pin that is made an output drives low at once.
  digitalWrite(pins, IDLE);
  pinMode(pins[CLK], "output");
  pinMode(pins[STB], "output");
}

/** On the fastest boards only a call for each phase is slow enough. */
function playByCalls(wave: Data): void {
  toBytes(wave).forEach(digitalWrite.bind(0, pins));
}

function chooseSlowPlayer(): (wave: Data) => void {
  const idle = new Phases(ELEMENTS).fill(IDLE * FIRST);
  resetPins();
  for (let repeat = 1; repeat <= MAX_SLOW_REPEATS; repeat++) {
    const candidate = shiftOut.bind(0, pins, { repeat });
    if (microsecondsEach(candidate, idle) > SLOW_PHASE_US) return candidate;
  }
  return playByCalls;
}

export const play = settings.slow ? chooseSlowPlayer() : shiftOut.bind(0, pins, { repeat: REPEATS });

/** The wave of one command and its data: a step that lowers STB, a step for each bit, and one that raises STB. */
export function frame(data: Data): Uint8Array | Uint16Array {
  const bytes = toBytes(data);
  const steps = new Steps(bytes.length * 8 + 2).fill(END_STEP);
  steps[0] = START_STEP;
  mapInPlace(bytes, steps.subarray(1), BIT_STEPS, -1);
  return new Phases(steps.buffer as ArrayBuffer);
}

export function send(frames: Data): void {
  if (!isInCharge()) return;
  // Each time, since a scan or another driver may have left it an input.
  setDioMode("output");
  play(frames);
}
