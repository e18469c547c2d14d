// The files in a board's flash, which outlast a restart. Each character is a byte.

/** As on an ESP32. */
const TOTAL_BYTES = 896 * 1024;
const HEADER_BYTES = 32;
/** A function's text stays in the file that it came from. */
const HAS_FUNCTION = /\bfunction\b|=>/;
const EVALUATED_FILE = /\beval\(require\("Storage"\)\.read\("([^"]+)"\)\)/g;

/** As in the firmware, a new file goes behind all others, and an erased one takes room until a compaction. */
export class Files {
  /** In the order in which they lie. */
  private readonly texts = new Map<string, string>();
  private trash = { trashBytes: 0, trashCount: 0 };
  /** The files that the next compaction will move or overwrite. */
  private readonly unsettled = new Set<string>();
  private readonly running = new Set<string>();

  constructor(private readonly onCodeMoved: (names: string[]) => void) {}

  get names(): string[] {
    return [...this.texts.keys()];
  }

  get stats(): Record<"totalBytes" | "freeBytes" | "fileBytes" | "fileCount" | "trashBytes" | "trashCount", number> {
    const fileBytes = [...this.texts.values()].reduce((total, text) => total + HEADER_BYTES + text.length, 0);
    const freeBytes = TOTAL_BYTES - fileBytes - this.trash.trashBytes;
    return { totalBytes: TOTAL_BYTES, freeBytes, fileBytes, fileCount: this.texts.size, ...this.trash };
  }

  get(name: string): string | undefined {
    return this.texts.get(name);
  }

  /** The text of a file that is about to run. */
  load(name: string): string | undefined {
    const text = this.get(name) ?? "";
    const evaluated = [...text.matchAll(EVALUATED_FILE)].map((match) => match[1]);
    for (const each of [name, ...evaluated]) if (HAS_FUNCTION.test(this.get(each) ?? "")) this.running.add(each);
    return this.get(name);
  }

  forgetRunning(): void {
    this.running.clear();
  }

  /** Makes a file, or changes one where it lies. */
  set(name: string, text: string): void {
    const growth = text.length - (this.get(name)?.length ?? -HEADER_BYTES);
    const { freeBytes, trashBytes } = this.stats;
    if (growth > freeBytes + trashBytes) throw new Error("Unable to find or create file");
    if (growth > freeBytes) this.compact();
    if (!this.texts.has(name) && this.trash.trashCount) this.unsettled.add(name);
    this.texts.set(name, text);
  }

  erase(name: string): void {
    const { names, trash } = this;
    if (!this.texts.has(name)) return;
    for (const behind of names.slice(names.indexOf(name))) this.unsettled.add(behind);
    trash.trashBytes += HEADER_BYTES + this.get(name)!.length;
    trash.trashCount++;
    this.texts.delete(name);
  }

  eraseAll(): void {
    for (const name of this.names) this.erase(name);
    this.compact();
  }

  compact(): void {
    const moved = [...this.running].filter((name) => this.unsettled.has(name));
    this.trash = { trashBytes: 0, trashCount: 0 };
    this.unsettled.clear();
    if (moved.length) this.onCodeMoved(moved);
  }
}
