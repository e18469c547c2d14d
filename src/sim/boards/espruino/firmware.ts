// Loads the Espruino Web IDE's build of the real interpreter, with a count of its work and some C functions replaced.
// The file is not part of this project, and comes from EMULATOR_URL.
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
  "jsiSoftKill",
  "jshPushIOCharEvent",
  "jshPushIOWatchEvent",
  "jshGetDeviceToTransmit",
  "jshGetCharToTransmit",
  "jspSetInterrupted",
  "jsvNewStringOfLength",
  "jsvUnLock",
  "jswrap_storage_write",
] as const;

export type Firmware = Record<(typeof CALLED)[number], CFunction> & {
  memory: Buffer;
  /** One unit is one C function entry or one pass of a loop. */
  work: Float64Array;
  /** Puts the memory back as it was before the firmware first ran. */
  wipe(): void;
  stackBytesInUse(): number;
  /** A string of the interpreter's, which must be unlocked after use. */
  newString(bytes: string): number;
  attach(hardware: Hardware): void;
  /** Erases the flash, and leaves this firmware to the next board that is made. */
  release(): void;
};

export interface Hardware {
  patches: Patches;
  nowMs(): number;
  outputIsFull(): void;
}

const EMULATOR_URL =
  "https://raw.githubusercontent.com/espruino/EspruinoWebIDE/fffc1b20d7e517a93afc10b7c85989477c0f497c/emu/emulator_banglejs1.js";
const FLASH_START = 0x8000000;
const FLASH_BYTES = 4096 * 1024;
/** The emulated watch's own buttons, which read high when they are not pressed. */
const WATCH_BUTTONS = [11, 16, 22, 23, 24];

function emulatorFile(): string {
  return process.env.ESPRUINO_EMULATOR || join(homedir(), ".cache", "tm16xx", "emulator_banglejs1.js");
}

/** Why the real interpreter cannot run here, if it cannot. */
export function emulatorProblem(): string | undefined {
  const file = emulatorFile();
  const quoted = process.platform === "win32" ? `"${file}"` : `'${file.replaceAll("'", "'\\''")}'`;
  return existsSync(file)
    ? undefined
    : `The real interpreter is not at ${file}. To get it, run: curl -fL --create-dirs -o ${quoted} ${EMULATOR_URL}`;
}

/** Each patched function calls what `patched` has under its name, and is itself kept in `stock`. */
function instrumented(file: string, names: string[]): string {
  const source = readFileSync(file, "utf8");
  const [start, end] = ["function asmFunc(", "// EMSCRIPTEN_END_FUNCS"].map((mark) => source.indexOf(mark));
  if (start < 0 || end < start) throw new Failure(`${file} is not the Espruino Web IDE's emulator`);
  const stock: string[] = [];
  const entries = /^ ?function ([\w$]+)(\([^)]*\)) \{$|while \(1\) \{/gm;
  const code = source.slice(start, end).replace(entries, (head, name: string, parameters: string) => {
    if (!names.includes(name)) return `${head} workDone[0]++;`;
    stock.push(`${name}: ${name}$stock`);
    return `${head} return patched.${name}${parameters}; } function ${name}$stock${parameters} { workDone[0]++;`;
  });
  const handOver = `handOver({ ${CALLED} }, { ${stock} }, HEAP8.buffer, (to = __stack_pointer) => (__stack_pointer = to));`;
  return `${source.slice(0, start)}${code}${handOver}\n${source.slice(end)}`;
}

const compiled = new Map<string, (...globals: unknown[]) => void>();
/** By file. Most of what a new one costs is that the engine has yet to compile its hot code. */
const released = new Map<string, Firmware[]>();

async function instantiate(file: string, names: string[]): Promise<Firmware> {
  const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  const work = new Float64Array(1);
  let hardware: Hardware | undefined;
  let firmware!: Firmware;
  let onRuntimeInitialized!: () => void;
  const isReady = new Promise<void>((resolve) => (onRuntimeInitialized = resolve));

  const patched: Record<string, unknown> = {
    // It counts as the stock one does, which leaves the emulator for each byte.
    jshFlashRead(to: number, address: number, length: number): void {
      const { memory } = firmware;
      work[0] += address < FLASH_START ? 1 : length + 2;
      if (address >= FLASH_START)
        for (let at = 0; at < length; at++) memory[to + at] = flash[address - FLASH_START + at];
    },
  };

  function handOver(
    functions: Firmware,
    stock: Record<string, CFunction>,
    buffer: ArrayBuffer,
    stackPointer: (to?: number) => number,
  ): void {
    const memory = Buffer.from(buffer);
    const stackTop = stackPointer();
    let fresh: Buffer | undefined;
    firmware = {
      ...functions,
      memory,
      work,
      wipe(): void {
        // All static data lies below the stack.
        memory.set((fresh ??= Buffer.from(memory.subarray(0, stackTop))));
        stackPointer(stackTop);
      },
      stackBytesInUse: () => stackTop - stackPointer(),
      // The stack is several megabytes, and the firmware never gets that deep.
      newString: (bytes) => functions.jsvNewStringOfLength(memory.write(bytes, stackTop >> 1, "latin1"), stackTop >> 1),
      attach(to): void {
        hardware = to;
        work[0] = 0;
        for (const [name, patch] of Object.entries(to.patches)) patched[name] = patch(stock[name]);
      },
      release(): void {
        flash.fill(0xff);
        released.set(file, [...(released.get(file) ?? []), firmware]);
      },
    };
  }

  const globals = {
    Module: { print() {}, printErr() {}, onRuntimeInitialized },
    require: createRequire(import.meta.url),
    __dirname: dirname(file),
    // The real one would get a crash handler from each emulator.
    process: Object.create(process, { on: { value() {} } }) as unknown,
    Date: class extends Date {
      static override now = (): number => hardware?.nowMs() ?? 0;
    },
    workDone: work,
    patched,
    handOver,
    hwSetPinValue() {},
    hwGetPinValue: (pin: number) => Number(WATCH_BUTTONS.includes(pin)),
    hwFlashWrite: (address: number, byte: number) => (flash[address] = byte),
    hwFlashWritePtr: (address: number, from: number, length: number) =>
      flash.set(firmware.memory.subarray(from, from + length), address),
    jsHandleIO: () => hardware?.outputIsFull(),
  };
  if (!compiled.has(file))
    compiled.set(
      file,
      compileFunction(instrumented(file, [...names, ...Object.keys(patched)]), Object.keys(globals), {
        filename: file,
      }) as () => void,
    );
  compiled.get(file)!(...Object.values(globals));
  await isReady;
  return firmware;
}

export async function loadFirmware(hardware: Hardware): Promise<Firmware> {
  const file = emulatorFile();
  const problem = emulatorProblem();
  if (problem) throw new Failure(problem);
  const firmware = released.get(file)?.pop() ?? (await instantiate(file, Object.keys(hardware.patches)));
  firmware.attach(hardware);
  return firmware;
}
