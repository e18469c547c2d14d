// Loads the Espruino Web IDE's build of the real interpreter, with a count of its work and some C functions replaced.
// The file is not part of this project; docs/testing.md says where to get it.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { Failure } from "../../../common/failure.js";

export type CFunction = (...args: number[]) => number;
/** For the name of a C function, what takes its place. A name that the firmware lacks is passed over. */
export type Patches = Record<string, (stock: CFunction) => (...args: number[]) => number | void>;

const CALLED = [
  "jsInit",
  "jsIdle",
  "jsiSetConsoleDevice",
  "jshPushIOCharEvent",
  "jshPushIOWatchEvent",
  "jshGetDeviceToTransmit",
  "jshGetCharToTransmit",
  "jspSetInterrupted",
] as const;

export type Firmware = Record<(typeof CALLED)[number], CFunction> & {
  memory: Buffer;
  /** Puts the memory back as it was before the firmware first ran. */
  wipe(): void;
};

export interface Hardware {
  /** One unit is one C function entry or one pass of a loop. */
  work: Float64Array;
  patches: Patches;
  nowMs(): number;
  outputIsFull(): void;
}

const FLASH_BYTES = 4096 * 1024;
/** The emulated watch's own buttons, which read high when they are not pressed. */
const WATCH_BUTTONS = [11, 16, 22, 23, 24];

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

function instrumented(file: string, patched: string[]): string {
  const source = readFileSync(file, "utf8");
  const [start, end] = ["function asmFunc(", "// EMSCRIPTEN_END_FUNCS"].map((mark) => source.indexOf(mark));
  if (start < 0 || end < start) throw new Failure(`${file} is not the Espruino Web IDE's emulator`);
  let bindings = "";
  const code = source.slice(start, end).replace(/^ ?function ([\w$]+)\([^)]*\) \{$|while \(1\) \{/gm, (head, name) => {
    if (!patched.includes(name)) return `${head} workDone[0]++;`;
    bindings += `var ${name} = patches.${name}(${name}$stock);`;
    return `${head.replace("(", () => "$stock(")} workDone[0]++;`;
  });
  const handOver = `handOver({ ${CALLED} }, HEAP8.buffer, __stack_pointer, (to) => (__stack_pointer = to));`;
  return `${source.slice(0, start)}${code}${bindings}${handOver}\n${source.slice(end)}`;
}

const compiled = new Map<string, (...globals: unknown[]) => void>();

export async function loadFirmware(hardware: Hardware): Promise<Firmware> {
  const file = emulatorFile();
  const problem = emulatorProblem();
  if (problem) throw new Failure(problem);
  const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  let firmware!: Firmware;
  let onRuntimeInitialized!: () => void;
  const isReady = new Promise<void>((resolve) => (onRuntimeInitialized = resolve));
  const globals = {
    Module: { print() {}, printErr() {}, onRuntimeInitialized },
    require: createRequire(import.meta.url),
    __dirname: dirname(file),
    // The real one would get a crash handler from each emulator.
    process: Object.create(process, { on: { value() {} } }) as unknown,
    Date: class extends Date {
      static override now = hardware.nowMs;
    },
    workDone: hardware.work,
    patches: hardware.patches,
    handOver(functions: Firmware, buffer: ArrayBuffer, stackTop: number, setStack: (to: number) => void): void {
      const memory = Buffer.from(buffer);
      let fresh: Buffer | undefined;
      const wipe = (): void => {
        // All static data lies below the stack.
        memory.set((fresh ??= Buffer.from(memory.subarray(0, stackTop))));
        setStack(stackTop);
      };
      firmware = { ...functions, memory, wipe };
    },
    hwSetPinValue() {},
    hwGetPinValue: (pin: number) => Number(WATCH_BUTTONS.includes(pin)),
    hwFlashRead: (address: number) => flash[address],
    hwFlashWrite: (address: number, byte: number) => (flash[address] = byte),
    hwFlashWritePtr: (address: number, from: number, length: number) =>
      flash.set(firmware.memory.subarray(from, from + length), address),
    jsHandleIO: hardware.outputIsFull,
  };
  if (!compiled.has(file)) {
    const code = instrumented(file, Object.keys(hardware.patches));
    compiled.set(file, compileFunction(code, Object.keys(globals), { filename: file }) as () => void);
  }
  compiled.get(file)!(...Object.values(globals));
  await isReady;
  return firmware;
}
