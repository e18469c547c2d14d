import { describe, expect, test } from "vitest";
import { expectSuccess, Folder, launch } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";
import { missing } from "../support/tools.js";

const SPI = "spi:cs=STB:clk=CLK:mosi=DIO:cpol=1:cpha=1:bitorder=lsb-first";
const zeros = (count) => " 00".repeat(count);
const LED = { digits: 2, keys: { a: [2, 2], b: [1, 3] } };

describe.skipIf(missing.sigrok)("sigrok's SPI decoder reads a trace", () => {
  onEachRuntime((runtime) => {
    // A reply is given as the bits that are keys, and their value. The rest are noise.
    test.each([
      [
        { chip: "AiP1668", ...LED },
        ["00", "40", `C0${zeros(14)}`, "8B", "40", `C0 06 00 5B${zeros(11)}`],
        [0x1b, 0x1b],
        [0x10, 0],
      ],
      [
        { chip: "CS1668", ...LED },
        ["00", "40", `C0${zeros(14)}`, "8B", "40", `C0 06 00 5B${zeros(11)}`],
        [0x1b, 0x1b],
        [0x10, 0],
      ],
      [
        { chip: "FD668", ...LED },
        ["00", "40", `C0${zeros(14)}`, "8B", "40", `C0 06 00 5B${zeros(11)}`],
        [0x1b, 0x1b],
        [0x10, 0],
      ],
      [
        { chip: "TM1638", ...LED },
        ["40", "40", `C0${zeros(16)}`, "8B", "40", `C0 06 00 5B${zeros(13)}`],
        [0x77, 0x77],
        [0x20, 0],
      ],
      [
        { chip: "AiP1617", digits: 2, keys: { a: [1, 6] } },
        ["00", "40", `C0${zeros(14)}`, "8B", "40", `C0 60 00 B0 05${zeros(10)}`],
        [0xc0, 0xc0, 0xc9],
        [0, 0, 8],
      ],
      [
        {
          chip: "AiP1722",
          digits: [
            [
              [0, 4],
              [1, 4],
              [2, 4],
              [3, 4],
              [0, 5],
              [1, 5],
              [2, 5],
            ],
          ],
        },
        ["00", "40", `C2${zeros(14)}`, "93", "40", `C2 06${zeros(13)}`],
      ],
    ])("of %j", async (wiring, writes, keyBits, keyValues) => {
      const folder = new Folder({
        "p.json": wiring,
        "app.js": 'require("TM16xx").connect().print("12").on("press", function () {});',
      });
      const flags = [...(runtime === "espruino" ? ["--espruino"] : []), ...(wiring.keys ? ["--press", "a@0+500"] : [])];
      expectSuccess(
        await folder.tm16xx("run", "app.js", "--panel", "p.json", "--for", "200", "--vcd", "t.vcd", ...flags),
      );
      const out = expectSuccess(
        await launch("sigrok-cli", ["-i", folder.at("t.vcd"), "-I", "vcd", "-P", SPI, "-A", "spi=mosi-transfer"]).done,
      );
      const frames = out
        .trim()
        .split("\n")
        .map((line) => line.replace("spi-1: ", ""));
      expect(frames.filter((frame) => !frame.startsWith("42"))).toEqual(writes);
      const reply = frames
        .findLast((frame) => frame.startsWith("42"))
        ?.split(" ")
        .slice(1);
      expect(reply?.map((byte, index) => parseInt(byte, 16) & keyBits[index])).toEqual(keyValues);
    });
  });
});
