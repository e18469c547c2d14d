// The three wires. Every transfer is a prepared wave, one byte for each clock phase, played by a
// native call. shiftOut's own `clk` option is of no use: its pulses are too short for the chips.
import { KEYS, SLOW } from "./features.js";
import { mapInPlace, toBytes } from "./natives.js";
import type { State } from "./state.js";
import { BIT_WAVES, FRAME_END, FRAME_START } from "./waves.js";

/** Moves no pin. A bound native function costs a third of a call by its global name. */
export function bindBus(panel: State, slow: boolean): void {
  panel._play =
    SLOW && slow
      ? (wave): void => toBytes(wave).forEach(digitalWrite.bind(0, panel._pins))
      : shiftOut.bind(0, panel._pins, {});
  panel._setDioMode = pinMode.bind(0, panel._pins[0]);
  // The slower call is what gives DIO 50 µs to rise.
  if (KEYS)
    panel._sampleDio = SLOW && slow ? (): number => digitalRead(panel._pins[0]) : digitalRead.bind(0, panel._pins[0]);
}

/** The wave of one command and its data. */
export function frame(data: ByteSource): ByteSource {
  const bytes = toBytes(data);
  const wave = new Uint16Array(bytes.length * 8);
  mapInPlace(bytes, wave, BIT_WAVES, -1);
  return [FRAME_START, wave.buffer, FRAME_END];
}
