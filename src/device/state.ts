// A connected panel from the inside. The build shortens every name that starts with `_`.
import type { KeyEvent, Panel, PanelEvent } from "./api.js";
import type { Tables } from "./wiring.js";

/** A fitted build folds the `Tables` into the code, so read them only as `panel._name`. */
export interface State extends Panel, Tables {
  emit(event: KeyEvent | PanelEvent, name?: string): void;

  /** DIO, CLK and STB, each twice. */
  _pins: NativePin[];
  _play(wave: ByteSource, ignored?: unknown): void;
  _setDioMode(mode: "output" | "input_pullup"): void;
  _sampleDio(): number;

  /** Each slot holds the wave of one bit, ready to be gathered into `_ramWave`. */
  _picture: Uint16Array;
  /** The RAM's part of the frames that write it. Its buffer is the whole of them. */
  _ramWave: Uint16Array;
  _sentChecksum: number;
  _font: Uint8Array;
  /** In the dark half of a blink: gives the picture without what blinks. */
  _veiled?: (() => Uint16Array) | false;
  /** The display control command: on or off, bias and brightness. */
  _control: number;
  _backlightLevels: Uint8Array;

  _timers: Record<number, number | false | undefined>;

  /** The reply that needs no attention. */
  _quietBits: string;
  /** The debounced reading. */
  _down: number;
  /** The bits that have differed from `_down` in every scan since the debounce timer started. */
  _changing: number;
  _canClick: boolean[];
  _debounceMs: number;
  _holdMs: number;
  _repeatMs: number;
  _doubleMs: number;
}
