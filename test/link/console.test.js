// The ways in which a board's console can be awkward.
import { describe, expect, test } from "vitest";
import { missing } from "../support/tools.js";
import { program, Workbench } from "./workbench.js";

const [XON, XOFF] = ["\x11", "\x13"];

/** Answers every line with `reply`. */
function parrot(reply) {
  return {
    name: "the parrot",
    open: async ({ data }) => ({ write: async (bytes) => bytes.endsWith("\n") && data(reply), close: async () => {} }),
  };
}

test("something that is no Espruino", async () => {
  await expect(new Workbench().withLink(() => {}, parrot("ERROR\r\n"))).rejects.toThrow(/No Espruino answers on the/);
});

test("a console that asks for a password", async () => {
  const locked = parrot("\r\n  Invalid password\r\npassword>");
  await expect(new Workbench().withLink(() => {}, locked)).rejects.toThrow(/is locked with a password/);
});

test("each speed is tried in turn, and the port is closed in between", async () => {
  const bench = await Workbench.create("node");
  const steps = [];
  const transport = {
    bauds: [115200, 9600],
    async open(receiver, baud) {
      const { write, close } = await (baud === 9600 ? bench.served : parrot("\x00\xf8\x80")).open(receiver);
      steps.push(baud);
      return { write, close: () => (steps.push("closed"), close()) };
    },
  };
  expect(await bench.withLink((link) => link.ask("6*7"), transport)).toBe(42);
  expect(steps).toEqual([115200, "closed", 9600, "closed"]);
});

test("a board that restarts as its port opens, and misses the first two seconds", async () => {
  const bench = await Workbench.create("node");
  let openedMs;
  bench.inbound = (line) => (performance.now() - (openedMs ??= performance.now()) < 2000 ? "" : line);
  expect(await bench.withLink((link) => link.ask("6*7"))).toBe(42);
});

test("a program in an endless loop is interrupted, and not reset", async () => {
  const bench = await Workbench.create("node");
  bench.served.board.run("var kept = 42");
  bench.inbound = (line) => {
    if (line !== "\x03") return "";
    bench.receiver.data("Execution Interrupted\r\n");
    bench.inbound = (next) => next;
    return line;
  };
  expect(await bench.withLink((link) => link.ask("kept"))).toBe(42);
});

test("firmware that is too old", async () => {
  const bench = await Workbench.create("node");
  bench.outbound = (bytes) => bytes.replace(/2v\d\d/, "2v09");
  await expect(bench.withLink(() => {})).rejects.toThrow(/2v09.* too old.*2v16/);
});

test("a board that falls silent, and one whose answer is garbled", async () => {
  const bench = await Workbench.create("node");
  bench.inbound = (line) => (line.includes("silent") ? "" : line);
  bench.outbound = (bytes) => bytes.replace('garbled"', "");
  await expect(bench.withLink((link) => link.ask('"silent"'))).rejects.toThrow(/stopped answering/);
  await expect(bench.withLink((link) => link.ask('"garbled"'))).rejects.toThrow(/is garbled/);
});

test("a long answer on a slow line is waited for while it comes", async () => {
  const bench = await Workbench.create("node");
  const answer = await bench.withLink((link) => {
    bench.outbound = (bytes) => {
      bench.outbound = () => "";
      [...bytes].forEach((byte, index) => setTimeout(() => bench.receiver.data(byte), index * 100));
      return "";
    };
    return link.ask('"x".repeat(200)');
  });
  expect(answer).toHaveLength(200);
});

test("after XOFF nothing is sent until XON, even in the middle of a line", async () => {
  const bench = await Workbench.create("node");
  const pauses = [];
  let sentBytes = 0;
  bench.onWrite = (bytes) => {
    if (Math.floor((sentBytes + bytes.length) / 700) > Math.floor(sentBytes / 700)) {
      const before = sentBytes + bytes.length;
      bench.receiver.data(XOFF);
      setTimeout(() => (pauses.push(sentBytes - before), bench.receiver.data(XON)), 10_000);
    }
    sentBytes += bytes.length;
  };
  await bench.upload(await program("1"));
  expect([bench.text, new Set(pauses)]).toEqual(["1   ", new Set([0])]);
});

test("XON and XOFF are no part of an answer, and an XOFF that is never ended is waited out", async () => {
  const bench = await Workbench.create("node");
  bench.outbound = (bytes) => bytes.replace("42", `4${XON}${XOFF}2`);
  expect(await bench.withLink(async (link) => [await link.ask("6*7"), await link.ask("1")])).toEqual([42, 1]);
});

test("an app that never gives the console back", async () => {
  const bench = await Workbench.create("node");
  let hasStarted = false;
  bench.inbound = (line) => (hasStarted ? "" : ((hasStarted = line.includes("load()")), line));
  await expect(bench.upload(await program("1"))).rejects.toThrow(/did not finish starting/);
});

describe.skipIf(missing.interpreter)("on the real interpreter", () => {
  test("an app may lock the console, and the next upload says so", async () => {
    const bench = await Workbench.create("espruino");
    const source = await program("1", 'E.setPassword("secret"); E.lockConsole();');
    await bench.upload(source);
    expect(bench.text).toBe("1   ");
    const advice = await bench.upload(source).catch((error) => error.message);
    expect(advice).toMatch(/is locked with a password/);
    bench.served.board.type(`secret\n${/enter (\S+),/.exec(advice)[1]}\n`);
    await bench.upload(await program("2"));
    expect(bench.text).toBe("2   ");
  });

  test.each([
    ["half a line", 'print("half'],
    ["an open block", "if (1) {\n"],
    ["echo off", "echo(false)\n"],
    ["a program that prints all the time", 'setInterval(function () { print("<tm16xx", "noise"); }, 5)\n'],
  ])("a console that was left with %s", async (_, typed) => {
    const bench = await Workbench.create("espruino");
    bench.served.board.type(typed);
    await bench.upload(await program("1"));
    expect(bench.text).toBe("1   ");
  });

  const FILLING = "for (;;) all.push({});";
  const withFunctionOf = (bytes) => ({ Big: `exports = function () { ${"a=1;".repeat(bytes / 4)} };` });

  test.each([
    ["as the app starts", `var all = []; ${FILLING}`, {}, false],
    ["in a timer", `var all = []; setTimeout(function () { ${FILLING} }, 400);`, {}, false],
    ["as a module is loaded into RAM", 'require("Big");', withFunctionOf(12_000), true],
    ["as a module is sent to RAM", "", withFunctionOf(24_000), true],
  ])("memory that runs out %s is named, and the next upload gets through", async (_, app, modules, toRam) => {
    const bench = await Workbench.create("espruino");
    await expect(bench.upload(await program("1", app, modules), toRam)).rejects.toThrow("ran out of memory");
    await bench.upload(await program("2"));
    expect(bench.text).toBe("2   ");
  });

  test("a Storage with odd names in it", async () => {
    const bench = await Workbench.create("espruino");
    bench.served.board.run('require("Storage").open("log", "w").write("x"); require("Storage").write("\\xb0\\"", "x")');
    await bench.upload(await program("1"));
    expect(bench.text).toBe("1   ");
  });
});
