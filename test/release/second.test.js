// Programs and files of the second release show what they showed with it.
import { expect, test } from "vitest";
import { simulate } from "../../dist/index.js";
import { MAIN } from "../support/command.js";
import { missing } from "../support/tools.js";
import { flagsOf, recorded, SESSIONS } from "./second-sessions.js";

// The runtimes take turns.
test.each(Object.keys(SESSIONS).map((name, index) => [name, index % 2 === 0 && !missing.interpreter]))(
  "%s, with espruino: %s",
  async (name, espruino) => expect(await SESSIONS[name](simulate, { espruino })).toEqual(recorded()[name]),
);

test("each command has every flag that it had", () => {
  expect(flagsOf(MAIN)).toEqual(expect.arrayContaining(recorded().flags));
});
