// Writes on two wires. DIO is open drain at all times, so the board never drives it against the chip's ACK. How long it
// takes to rise depends on the module's capacitors, and is measured.
// A wave is a list of strings, whose characters are pin levels. Each long wait is one string that many places refer to.
import { pins, settings } from "../../config.js";
import { setMode, toBytes } from "../../natives.js";
import { CLK, DIO } from "../../plan/two-wire-chips.js";
import { ELEMENTS, inOnePiece, sampleMicroseconds, shortestRun } from "../speed.js";

// A character has the levels for two writes, with CLK in the lower bit of each, which Espruino writes first.
const BOTH_LOW = "\x00";
const CLK_HIGH = "\x05";
const DIO_HIGH = "\x0a";
const BOTH_HIGH = "\x0f";
/** DIO is pulled low only in the second write, or it could overtake a slow CLK, and that would be a start. */
const CLK_FALLS_FIRST = "\x02";

/** Half a period at 250 kHz, the TM1637's limit for its keys, or at the 100 kHz of `slow`. */
export const PHASE_US = settings.slow ? 5 : 2;
/** For what measuring cannot know. */
const MARGIN = 1.5;
/** No board plays a character in less. */
const MIN_ELEMENT_US = 0.4;
/** On the fastest board this many samples take over a millisecond, which is enough for 10 nF and no pull-up. */
const MAX_PROBE_BYTES = 2048;

export const shiftOptions = { repeat: 2 };
export const play = shiftOut;

/**
 * Before each transfer, since a restart or other code may have changed the mode.
 * @inline
 */
export function makeOpenDrain(): void {
  setMode(pins[DIO], "opendrain_pullup");
}

/** The longest that DIO has been seen to take, with the margin. */
export let riseUs = -1;
/** The waves of a start, a 0, a stop, and the two bits of each value from 0 to 3. */
let start: string;
let zero: string;
let stop: Data;
let pairs: Data[];

/** Leaves CLK low, so that nothing that DIO does is a start or a stop. The SPI writes DIO and reads it back. */
function openProbe(): SPI {
  const spi = new SPI();
  digitalWrite(pins[CLK], 0);
  setMode(pins[CLK], "output");
  spi.setup({ mosi: pins[DIO], miso: pins[DIO] });
  makeOpenDrain();
  return spi;
}

export const byteUs = sampleMicroseconds(openProbe());
const idle = DIO_HIGH.repeat(ELEMENTS);
const elementUs = Math.max(shortestRun(shiftOut, pins, shiftOptions, idle) * (1e6 / ELEMENTS), MIN_ELEMENT_US);

/**
 * Sets the pins up and measures DIO's rise, each time, since a module may be plugged in at any moment. Says whether the
 * waves have become slower, so that any that were made earlier are too quick.
 */
export function measureLines(isMsbFirst: boolean): boolean {
  const spi = openProbe();
  let bytes = -1;
  for (let length = 4; bytes < 0; length *= 8) {
    bytes = spi.send(inOnePiece("\0" + "\xff".repeat(length))).indexOf("\xff");
    if (bytes < 0 && length >= MAX_PROBE_BYTES) bytes = length;
  }
  // The first byte was the one that pulled DIO low.
  const foundUs = Math.max(bytes - 1, 0) * byteUs * MARGIN;
  const isSlower = foundUs > riseUs;
  if (isSlower) {
    const count = Math.ceil((PHASE_US * MARGIN) / elementUs);
    const riseCount = count + Math.ceil(foundUs / elementUs);
    const one = DIO_HIGH.repeat(riseCount) + BOTH_HIGH.repeat(count);
    riseUs = foundUs;
    start = CLK_HIGH.repeat(count);
    zero = CLK_FALLS_FIRST + BOTH_LOW.repeat(count) + start;
    stop = [zero, BOTH_HIGH.repeat(riseCount)];
    pairs = [zero + zero, isMsbFirst ? [zero, one] : [one, zero], isMsbFirst ? [one, zero] : [zero, one], [one, one]];
  }
  digitalWrite(pins, 3);
  return isSlower;
}

export function sendFrames(frames: Data[], isMsbFirst: boolean, hasAck: boolean): void {
  const wave = makeWave(frames, isMsbFirst, hasAck);
  makeOpenDrain();
  play(pins, shiftOptions, wave);
}

/**
 * A frame is a start, its bytes and a stop. The board sends each ACK as a 0, which agrees with the chip.
 * One more stop comes first, since a restart may have left the lines in any state.
 */
function makeWave(frames: Data[], isMsbFirst: boolean, hasAck: boolean): Data[] {
  const wave = [stop];
  const ack = hasAck ? zero : "";
  for (const frame of frames) {
    wave.push(start);
    for (const byte of toBytes(frame)) {
      if (isMsbFirst) wave.push(pairs[byte >> 6], pairs[(byte >> 4) & 3], pairs[(byte >> 2) & 3], pairs[byte & 3], ack);
      else wave.push(pairs[byte & 3], pairs[(byte >> 2) & 3], pairs[(byte >> 4) & 3], pairs[byte >> 6], ack);
    }
    wave.push(stop);
  }
  return wave;
}

/** The two waves around a chip's reply. The first ends where its ACK begins, with CLK low and DIO let go. */
export function makeReadWaves(command: number, isMsbFirst: boolean, after: Data[]): [Data, Data] {
  const request = makeWave([command], isMsbFirst, false);
  request[request.length - 1] = DIO_HIGH;
  return [request, makeWave(after, isMsbFirst, true)];
}
