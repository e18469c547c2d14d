// Loads the Espruino Web IDE's build of the real interpreter, with hooks for pins and a count of its work.
// The file is not part of this project; docs/testing.md says where to get it.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";

export interface Hardware {
  /** One unit is one C function entry or one pass of a loop. */
  work: Float64Array;
  flash: Uint8Array;
  nowMs(): number;
  setPinLevel(pin: number, level: number): void;
  setPinState(pin: number, state: number): void;
  getPinState(pin: number): number;
  /** `isSampler` tells software SPI's stream of samples from a single reading. */
  getPinLevel(pin: number, isSampler: boolean): number;
  outputIsFull(): void;
}

/** Calls a C function of the firmware. */
export type Firmware = (name: string, ...args: number[]) => number;

interface EmscriptenModule {
  print(): void;
  printErr(): void;
  onRuntimeInitialized?(): void;
  HEAP8?: Int8Array;
  ccall?(name: string, result: string, types: string[], args: number[]): number;
}

function emulatorFile(): string {
  return process.env.ESPRUINO_EMULATOR || join(homedir(), ".cache", "tm16xx", "emulator_banglejs1.js");
}

/** Why the real interpreter cannot run here, if it cannot. */
export function emulatorProblem(): string | undefined {
  const file = emulatorFile();
  return existsSync(file)
    ? undefined
    : `The real interpreter is not at ${file}. See docs/testing.md for how to get it.`;
}

function instrumented(file: string): string {
  const source = readFileSync(file, "utf8");
  const [before, rest = ""] = source.split(/(?=function asmFunc\()/);
  const [code, after] = rest.split(/(?=\/\/ EMSCRIPTEN_END_FUNCS)/);
  if (!after) throw new Error(`${file} is not the Espruino Web IDE's emulator`);
  const counted = code.replace(/^ ?function [\w$]+\([^)]*\) \{$|while \(1\) \{/gm, "$& workDone[0]++;");
  const hooked = counted
    .replace("function jshPinSetState($0, $1) { workDone[0]++;", "$& onPinState($0 & 255, $1 & 255);")
    .replace("function jshPinGetState($0) { workDone[0]++;", "$& return getPinState($0 & 255);")
    .replace("function jshPinInput($0) { workDone[0]++;", "$& onPinInput();");
  return before + hooked + after;
}

const compiled = new Map<string, (...globals: unknown[]) => void>();

export async function loadFirmware(hardware: Hardware): Promise<Firmware> {
  const file = emulatorFile();
  const problem = emulatorProblem();
  if (problem) throw new Error(problem);
  const module: EmscriptenModule = { print() {}, printErr() {} };
  const isReady = new Promise<void>((resolve) => (module.onRuntimeInitialized = resolve));
  let isSampler = true;
  const globals = {
    Module: module,
    require: createRequire(import.meta.url),
    __dirname: dirname(file),
    // The real one would get a crash handler from each emulator.
    process: Object.create(process, { on: { value() {} } }) as unknown,
    Date: class extends Date {
      static override now = hardware.nowMs;
    },
    workDone: hardware.work,
    onPinState: hardware.setPinState,
    hwSetPinValue: hardware.setPinLevel,
    getPinState: hardware.getPinState,
    onPinInput: () => (isSampler = false),
    hwGetPinValue(pin: number): number {
      const level = hardware.getPinLevel(pin, isSampler);
      isSampler = true;
      return level;
    },
    hwFlashRead: (address: number) => hardware.flash[address],
    hwFlashWrite: (address: number, byte: number) => (hardware.flash[address] = byte),
    hwFlashWritePtr: (address: number, from: number, length: number) =>
      hardware.flash.set(module.HEAP8!.subarray(from, from + length), address),
    jsHandleIO: hardware.outputIsFull,
  };
  if (!compiled.has(file))
    compiled.set(file, compileFunction(instrumented(file), Object.keys(globals), { filename: file }) as () => void);
  compiled.get(file)!(...Object.values(globals));
  await isReady;
  return (name, ...args) =>
    module.ccall!(
      name,
      "number",
      args.map(() => "number"),
      args,
    );
}
