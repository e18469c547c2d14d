// What the display and the keys need of a bus. Only the buses move a pin.
// The driver imports the three-wire bus. For a two-wire chip, the build reads "two-wire" for "three-wire" in each import.
import type * as threeWire from "./three-wire/index.js";
import type * as twoWire from "./two-wire/index.js";

export interface Bus {
  /** Sets the pins up again, as a reboot may have undone that. */
  resetPins(): void;

  /** Prepares `ramWave` and `fullWave` to show a frame buffer. */
  loadRam(frameBuffer: Uint8Array): void;
  /** Prepares `fullWave` to give the chip these settings. The keys must work in the dark too. */
  loadSettings(isOn: boolean, level: number, backlightLevels: Uint8Array): void;
  /** Writes the lamps. */
  ramWave: Data;
  /** Writes all that the chip must know: its mode, the whole of its RAM and its settings. */
  fullWave: Data;
  send(wave: Data): void;

  /** Prepares to read the keys. */
  openKeys(): void;
  /** The longest that the chip takes to look at its keys once it has been set up. */
  KEY_SCAN_MS: number;
  /** Whether a chip that has just got power may seem to answer, and yet miss the set-up that its keys need. */
  MAY_MISS_SET_UP: boolean;
  /** Asks the chip for its keys, and fills `samples`. */
  readKeys(): void;
  /** It is the same for two answers of the chip with the same reading. */
  samples: Uint8Array;
  /** The reading that `samples` stands for, or LOST. It may overwrite them. Few scans need it. */
  decodeKeys(): number;
}

/** This fails to compile if a bus lacks anything. */
export type Buses = Implements<typeof threeWire> | Implements<typeof twoWire>;
type Implements<T extends Bus> = T;
