// Runs the real command, in a folder of the test's own.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

export function example(name) {
  return join(ROOT, "examples", name);
}

export const KETTLE = [example("kettle/app.js"), "--panel", "kettle", "--board", example("kettle/board.json")];

/** A child process that is stopped when the test ends. `done` gives its status and output. */
export function launch(command, args, options) {
  const child = spawn(command, args, options);
  Object.assign(child, { out: "", err: "" });
  child.stdout.setEncoding("utf8").on("data", (text) => (child.out += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (child.err += text));
  child.stdin.on("error", () => {});
  child.done = new Promise((resolve) =>
    child.on("close", (status) => resolve({ status, out: child.out, err: child.err })),
  );
  onTestFinished(() => void child.kill());
  return child;
}

export class Folder {
  path = mkdtempSync(join(tmpdir(), "tm16xx-"));

  /** An object is written as JSON. */
  constructor(files = {}) {
    onTestFinished(() => rmSync(this.path, { recursive: true, force: true }));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  at(name) {
    return join(this.path, name);
  }

  write(name, content) {
    mkdirSync(dirname(this.at(name)), { recursive: true });
    writeFileSync(
      this.at(name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
    );
    return this.at(name);
  }

  read(name) {
    return readFileSync(this.at(name), "utf8");
  }

  start(...args) {
    return launch(process.execPath, [MAIN, ...args], { cwd: this.path });
  }

  tm16xx(...args) {
    return this.start(...args).done;
  }
}

export function expectSuccess(result) {
  expect(result, result.out).toMatchObject({ status: 0, err: "" });
  return result.out;
}

export function expectFailure(result, status, cause) {
  expect(result.err).toMatch(/^tm16xx: [^\n]+\n$/);
  expect(result.err).toMatch(cause);
  expect(result.status).toBe(status);
}

export function until(isTrue) {
  return expect.poll(isTrue, { timeout: 60_000, interval: 20 }).toBeTruthy();
}
