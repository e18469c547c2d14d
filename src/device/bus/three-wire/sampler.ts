// Reads on three wires. A software SPI with no clock pin of its own is a native sampler: it plays prepared bytes on
// CLK, gives back what DIO did meanwhile, and never writes DIO. On an ESP32 any write would drive it against the chip.
import { pins, settings } from "../../config.js";
import { setMode } from "../../natives.js";
import { READ_KEYS } from "../../plan/chip.js";
import { CLK, STB } from "../../plan/three-wire-chips.js";
import { inOnePiece, SAMPLE_MARGIN, sampleMicroseconds } from "../speed.js";
import { dio, makeWave, play, shiftOptions } from "./waves.js";

const PHASE_US = settings.slow ? 5 : 0.5;
/** From the read command to the first bit. */
const WAIT_US = settings.slow ? 5 : 2;
/** The time that DIO gets to rise through its pull-up. */
const RISE_US = settings.slow ? 50 : 15;
export const HIGH = 0xff;
const HALF_LOW_HALF_HIGH = "\x0f";
/** Past the end of any reply, where a sample reads as low. */
const NOWHERE = 0xffff;

/** For each bit that was asked for, the byte of a reply that shows how it ended. */
export let taps: Uint16Array;
const stb = pins[STB];
let request: Data;
let clock: string;
let exchange: SPI["send"];

/** Prepares to clock `size` bytes of the reply, and to wait for DIO only at these `bits`. The pins must be high. */
export function openSampler(bits: number[], size: number): void {
  const spi = new SPI();
  spi.setup({ mosi: pins[CLK], miso: dio });
  exchange = spi.send.bind(spi);
  const byteUs = sampleMicroseconds(spi) / SAMPLE_MARGIN;
  const hold = (level: string, us: number): string => level.repeat(Math.ceil(us / byteUs));
  const high = hold("\xff", PHASE_US);
  const pulse = byteUs < 2 * PHASE_US ? hold("\0", PHASE_US) + high : HALF_LOW_HALF_HIGH;
  // The chip lets go of DIO as the clock falls. The wait comes then, so that a logic analyser reads the bit too.
  const longPulse = hold("\0", RISE_US) + high;
  const endOfBit: number[] = [];

  clock = hold("\xff", WAIT_US);
  for (let bit = 0; bit < size * 8; bit++) {
    clock += bits.includes(bit) ? longPulse : pulse;
    endOfBit[bit] = clock.length - 1;
  }
  taps = new Uint16Array(bits.map((bit) => endOfBit[bit] || NOWHERE));
  clock = inOnePiece(clock);
  // The frame's last step would raise STB. The exchange does that instead.
  request = makeWave([READ_KEYS]).subarray(0, -2);
}

/**
 * Asks for the keys, and gives what DIO did during the reply, at eight samples a byte.
 * @inline
 */
export function readReply(): string {
  setMode(dio, "output");
  play(pins, shiftOptions, request);
  setMode(dio, "input_pullup");
  return exchange(clock, stb);
}
