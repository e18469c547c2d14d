// A connected panel from the inside. The build shortens every name that starts with `_`.
import type { KeyEvent, Panel, PanelEvent } from "./api.js";
import type { Tables } from "./wiring.js";

/** A fitted build folds the `Tables` into the code, so read them only as `panel._name`. */
export interface State extends Panel, Tables {
  emit(event: KeyEvent | PanelEvent, name?: string): void;

  _play(wave: ByteSource): void;
  _setDioMode(mode: "output" | "input_pullup"): void;
  _sampleDio(): number;

  /** Each slot holds the wave of one bit, ready to be gathered into `_ramWave`. */
  _picture: Uint16Array;
  _ramWave: Uint16Array;
  /** The frames that write the RAM. They contain `_ramWave`. */
  _ramFrames: ByteSource;
  /** A copy of the wave that the chip last got. */
  _sentWave: string;
  /** This panel's own font, once `glyph` has made one. */
  _font?: Uint8Array;
  /** The runs of slots that a blink is hiding now. */
  _hiddenRuns?: number[][] | 0;
  _level: number;
  _isDark?: boolean;
  _backlightLevels: Uint8Array;

  _timers: number[];

  _keyWaves: string[];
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
