// Reads the chip's reply. A software SPI with no clock pin of its own is a native sampler: it plays prepared bytes on
// CLK, gives back what DIO did meanwhile, and never writes DIO. On an ESP32 any write would drive it against the chip.
import { frame, play, resetPins, setDioMode } from "./bus.js";
import { pins, settings } from "./config.js";
import { mapInPlace, toBytes } from "./natives.js";
import { microsecondsEach } from "./pace.js";
import { CLK, DIO, STB } from "./pins.js";
import { READ_KEYS } from "./protocol.js";

const PHASE_US = settings.slow ? 5 : 0.5;
/** The time that DIO gets to rise through its pull-up. */
const RISE_US = settings.slow ? 50 : 15;
/** A third of the sampler's time goes on storing what it read, and so is no part of any phase. */
const MARGIN = 2;
/** Past the end of any trace, where a sample reads as low. */
const NOWHERE = 0xffff;

/** For each bit that was asked for, eight samples of DIO as the bit ended: 0xff if it was high. */
export let samples: Uint8Array;
/** A trace's bytes before this one show only DIO's rise from the command. */
export let replyStart: number;
let request: Data;
let exchange: () => Uint8Array;
/** Where each of the samples is in a trace. */
let taps: Uint16Array;

/** Prepares to clock `size` bytes of the reply, and to wait for DIO only at these `bits`. */
export function openSampler(bits: number[], size: number): void {
  const spi = new SPI();
  resetPins();
  spi.setup({ mosi: pins[CLK], miso: pins[DIO] });
  const bytesPerUs = MARGIN / microsecondsEach(spi.send.bind(spi), Uint8Array);
  const hold = (level: string, us: number): string => level.repeat(Math.ceil(us * bytesPerUs));
  const low = hold("\0", PHASE_US);
  const high = hold("\xff", PHASE_US);
  const rise = hold("\xff", RISE_US);
  let clock = rise;

  replyStart = clock.length;
  samples = new Uint8Array(bits.length);
  taps = new Uint16Array(bits.length).fill(NOWHERE);
  for (let bit = 0; bit < size * 8; bit++) {
    const index = bits.indexOf(bit);
    clock += low + (index < 0 ? high : rise);
    if (index >= 0) taps[index] = clock.length - 1;
  }
  // The frame's last step would raise STB. The exchange does that instead.
  request = frame(READ_KEYS).subarray(0, -2);
  exchange = spi.send.bind(spi, toBytes(clock), pins[STB]);
}

/** Fills `samples`, and gives the whole trace of DIO. */
export function sampleReply(): Uint8Array {
  setDioMode("output");
  play(request);
  setDioMode("input_pullup");
  const trace = exchange();
  mapInPlace(taps, samples, trace);
  return trace;
}
