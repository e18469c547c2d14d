// Reads the chip's reply. A software SPI with no clock pin of its own is a native sampler: it plays prepared bytes on
// CLK, gives back what DIO did meanwhile, and never writes DIO. On an ESP32 any write would drive it against the chip.
import { frame, play, setDioMode } from "./bus.js";
import { pins, settings } from "./config.js";
import { mapInPlace, toBytes } from "./natives.js";
import { ELEMENTS, microsecondsEach } from "./pace.js";
import { CLK, DIO, STB } from "./pins.js";
import { READ_KEYS } from "./protocol.js";

const PHASE_US = settings.slow ? 5 : 0.5;
/** From the read command to the first bit. */
const WAIT_US = settings.slow ? 5 : 2;
/** The time that DIO gets to rise through its pull-up. */
const RISE_US = settings.slow ? 50 : 15;
/** Over a third of the sampler's measured time goes on storing what it read, and so is no part of any phase. */
const MARGIN = 1.6;
const HALF_LOW_HALF_HIGH = "\x0f";
/** Past the end of any trace, where a sample reads as low. */
const NOWHERE = 0xffff;

/** For each bit that was asked for, the byte of a trace that shows how it ended. */
export let taps: Uint16Array;
/** A trace's bytes before this one may still show DIO rising from the command. */
export let replyStart: number;
/** Sparse, so it takes no room for the zeros. */
const bitOfByte: number[] = [];
let request: Data;
let exchange: () => string;

/** A string in one piece of memory takes the same time for each byte. Any other takes longer the longer it is. */
function inOnePiece(text: string): string {
  return E.toString(toBytes(text));
}

/** Prepares to clock `size` bytes of the reply, and to wait for DIO only at these `bits`. The pins must be high. */
export function openSampler(bits: number[], size: number): void {
  const spi = new SPI();
  spi.setup({ mosi: pins[CLK], miso: pins[DIO] });
  const bytesPerUs = MARGIN / microsecondsEach(spi.send.bind(spi), inOnePiece("\xff".repeat(ELEMENTS)));
  const hold = (level: string, us: number): string => level.repeat(Math.ceil(us * bytesPerUs));
  const high = hold("\xff", PHASE_US);
  const pulse = PHASE_US * bytesPerUs > 0.5 ? hold("\0", PHASE_US) + high : HALF_LOW_HALF_HIGH;
  // The chip lets go of DIO as the clock falls. The wait comes then, so that a logic analyser reads the bit too.
  const longPulse = hold("\0", RISE_US) + high;
  let clock = hold("\xff", WAIT_US);

  bitOfByte[0xff] = 1;
  replyStart = longPulse.length;
  taps = new Uint16Array(bits.length).fill(NOWHERE);
  for (let bit = 0; bit < size * 8; bit++) {
    const index = bits.indexOf(bit);
    clock += index < 0 ? pulse : longPulse;
    if (index >= 0) taps[index] = clock.length - 1;
  }
  // The frame's last step would raise STB. The exchange does that instead.
  request = frame(READ_KEYS).subarray(0, -2);
  exchange = spi.send.bind(spi, inOnePiece(clock), pins[STB]);
}

/** Asks for the keys, and gives what DIO did during the reply, at eight samples a byte. */
export function traceReply(): string {
  setDioMode("output");
  play(request);
  setDioMode("input_pullup");
  return exchange();
}

/** Turns bytes of a trace into 0 and 1. One that is not all high was caught rising too late to be trusted. */
export function readSamples(bytes: Uint8Array): void {
  mapInPlace(bytes, bytes, bitOfByte);
}
