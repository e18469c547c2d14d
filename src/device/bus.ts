// The three wires. Every transfer is a prepared wave, one byte for each clock phase, played by a
// native call. shiftOut's own `clk` option is of no use: its pulses are too short for the chips.
import { KEYS, SLOW } from "./features.js";
import { READ_KEYS } from "./protocol.js";
import type { State } from "./state.js";

// A phase is a byte with two bits for each pin: STB lowest, then CLK, then DIO. Writing each pin
// twice stretches the phase past 500 ns on the fastest boards. The phases below are printable,
// so that they cost one byte each in the module.
const IDLE = "?";
const CLK_HIGH = "<";
const CLK_LOW = "0";

const FRAME_START = IDLE + IDLE + CLK_HIGH;
const FRAME_END = CLK_HIGH + CLK_HIGH + CLK_HIGH + IDLE;
const PULSE = CLK_HIGH + CLK_LOW;
/** With the interpreter's own time this keeps CLK low for 15 µs (50 µs if slow) while a released DIO rises. */
const RISE_WAIT = CLK_LOW + CLK_LOW + CLK_LOW + CLK_LOW + CLK_LOW + CLK_LOW + CLK_LOW;

// A written bit is two phases in one 16-bit word: CLK low in the low byte, then CLK high.
export const ZERO_BIT = 0x0c00;
export const ONE_BIT = 0x3c30;

/** Fills `wave` with the bits of `bytes`, lowest first, until either ends. */
export function encodeInto(wave: Uint16Array, bytes: Uint8Array): void {
  E.mapInPlace(bytes, wave, [ZERO_BIT, ONE_BIT], -1);
}

export function encode(data: ByteSource): Uint16Array {
  const bytes = E.toUint8Array(data);
  const wave = new Uint16Array(bytes.length * 8);
  encodeInto(wave, bytes);
  return wave;
}

export function frame(wave: Uint16Array): ByteSource {
  return [FRAME_START, wave.buffer, FRAME_END];
}

export function openBus(panel: State, stb: NativePin, clk: NativePin, dio: NativePin, slow: boolean): void {
  const pins = [dio, dio, clk, clk, stb, stb];
  // High first: a fresh pin that is made an output drives low at once.
  digitalWrite(pins, IDLE.charCodeAt(0));
  pinMode(stb, "output");
  pinMode(clk, "output");
  // A bound native function costs a third of a call by its global name.
  panel._setDioMode = pinMode.bind(null, dio);
  panel._play = SLOW && slow
    ? (wave): void => E.toUint8Array(wave).forEach(digitalWrite.bind(null, pins))
    : shiftOut.bind(null, pins, {});
  if (KEYS && panel._allKeys) panel._sampleDio = digitalRead.bind(null, dio);
}

export function send(panel: State, wave: ByteSource): void {
  // Each time, since others may share the line.
  panel._setDioMode("output");
  panel._play(wave);
}

export function sendFrame(panel: State, data: ByteSource): void {
  send(panel, frame(encode(data)));
}

const READ_REQUEST = /* @__PURE__ */ E.toString([FRAME_START, /* @__PURE__ */ encode(READ_KEYS).buffer]);

/** The wave that moves on by `pulses` bits of the key reply and waits until DIO can be read. */
export function waveToBit(pulses: number): string {
  return PULSE.repeat(pulses) + RISE_WAIT;
}

/** Asks for the key reply and reads a bit after each wave. The last bit read is the result's lowest. */
export function readReply(panel: State, waves: string[], pulsesAfter: number): number {
  const play = panel._play;
  const sample = panel._sampleDio;
  let bits = 0;
  send(panel, READ_REQUEST);
  panel._setDioMode("input_pullup");
  for (const wave of waves) {
    play(wave);
    bits += bits + sample();
  }
  play(PULSE.repeat(pulsesAfter) + FRAME_END);
  return bits;
}
