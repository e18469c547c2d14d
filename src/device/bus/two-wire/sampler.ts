// Reads on two wires. As on three, a software SPI plays prepared bytes on CLK and gives back what DIO did.
import { pins } from "../../config.js";
import { asBytes, mapInPlace } from "../../natives.js";
import { CLK, DIO } from "../../plan/two-wire-chips.js";
import { inOnePiece, SAMPLE_MARGIN } from "../speed.js";
import { byteUs, makeOpenDrain, makeReadWaves, PHASE_US, play, riseUs, shiftOptions } from "./waves.js";

/** The command's ACK, the eight bits, and the clock of one more ACK. */
const CLOCKS = 10;
const HIGH = 0xff;

/** How DIO stood before each of the first nine rises of CLK. */
export const samples = new Uint8Array(CLOCKS - 1);
let taps: Uint16Array;
let clock: string;
let waves: [Data, Data];
let exchange: SPI["send"];

/** Prepares to read a byte with `command`, and to send the frames `after`. It is needed again when the waves change. */
export function openSampler(command: number, isMsbFirst: boolean, after: Data[]): void {
  const spi = new SPI();
  const phaseBytes = Math.ceil((PHASE_US * SAMPLE_MARGIN) / byteUs);
  // The last byte of the low phase is the one that is looked at, so it must come after the rise.
  const low = "\0".repeat(Math.ceil(riseUs / byteUs) + phaseBytes + 1);
  const pulse = low + "\xff".repeat(phaseBytes);
  spi.setup({ mosi: pins[CLK], miso: pins[DIO] });
  makeOpenDrain();
  exchange = spi.send.bind(spi);
  clock = inOnePiece(pulse.repeat(CLOCKS));
  taps = new Uint16Array(samples.length).map((_zero, index) => index * pulse.length + low.length - 1);
  waves = makeReadWaves(command, isMsbFirst, after);
}

/** @inline */
export function readSamples(): void {
  makeOpenDrain();
  play(pins, shiftOptions, waves[0]);
  mapInPlace(taps, samples, asBytes(exchange(clock)));
  play(pins, shiftOptions, waves[1]);
}

/** The byte that the chip has sent, or -1 if it gave no ACK. */
export function sampledByte(isMsbFirst: boolean): number {
  let byte = 0;
  for (let bit = 0; bit < 8; bit++) if (samples[1 + bit] == HIGH) byte |= isMsbFirst ? 0x80 >> bit : 1 << bit;
  return samples[0] == HIGH ? -1 : byte;
}
