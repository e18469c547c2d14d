import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { LiveRun } from "../../dist/sim/live-run.js";
import { loadSimulation } from "../../dist/sim/load.js";
import { followRun } from "../../dist/web/snapshot.js";
import { launchChromium } from "../support/browser.js";
import { example, expectSuccess, Folder, KETTLE, until } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";
import { missing } from "../support/tools.js";

const MICROWAVE = [example("microwave/app.js"), "--panel", "microwave"];
const MARKUP = '<img src=x onerror="document.title=1">&"';
const MARKED_UP = {
  "p.json": { chip: "CS1668", name: MARKUP, icons: { [MARKUP]: [1, 1] }, keys: { [MARKUP]: [1, 1] } },
  "b.json": { pins: { stb: "D18", clk: "D19", dio: "D21" }, labels: { [MARKUP]: "D26", [`${MARKUP}!`]: "D27" } },
  "app.js": `require("TM16xx").connect(); digitalWrite(D26, 1); digitalRead(D27); console.log(${JSON.stringify(MARKUP)});`,
};

async function serve(folder, ...args) {
  const command = folder.start("run", ...args, "--web", "--web-port", "0");
  await until(() => command.out.includes("http"));
  return /http:\S+/.exec(command.out)[0];
}

function statusOf(url, options, body) {
  return new Promise((resolve, reject) =>
    request(url, options, (response) => resolve(response.destroy().statusCode))
      .on("error", reject)
      .end(body),
  );
}

test("the server is on loopback, and refuses foreign hosts, foreign origins and bad input", async () => {
  const url = new URL(await serve(new Folder(), ...MICROWAVE));
  const post = (body, headers) => statusOf(new URL("/input", url), { method: "POST", headers }, body);
  const press = '{"action":"press","key":0}';
  expect(url.hostname).toBe("127.0.0.1");
  expect([await statusOf(url, {}), await post(press, { Origin: url.origin })]).toEqual([200, 204]);
  for (const headers of [
    { Host: `other.test:${url.port}` },
    { Host: "127.0.0.1" },
    { Origin: "http://other.test" },
    { Origin: "null" },
    { "Sec-Fetch-Site": "cross-site" },
  ]) {
    expect([await statusOf(new URL("/state", url), { headers }), await post(press, headers)]).toEqual([403, 403]);
  }
  const set = (pin, value) => JSON.stringify({ action: "set", pin, value });
  expect([await post(set("D32", 1)), await post('{"action":"reboot"}')]).toEqual([204, 204]);
  for (const body of [set("D32", 2), set("D32", "1"), set("D33", 1), set("door", 1), set()])
    expect(await post(body), body).toBe(400);
  for (const body of ["", "null", "{", '{"action":"stop"}', '{"action":"press","key":99}', press.padEnd(5000)])
    expect(await post(body), body).toBe(400);
  expect(await statusOf(url, { path: "/../package.json" })).toBe(404);
});

/** The first state that a new client is sent. Its stream stays open until `close`. */
async function follow(url, query = "") {
  const [response] = await once(request(new URL(`/state?${query}`, url)).end(), "response");
  let text = "";
  response.setEncoding("utf8").on("data", (more) => (text += more));
  onTestFinished(() => void response.destroy());
  await until(() => text.includes("\n\n"));
  return { state: JSON.parse(text.split("\n\n")[0].slice("data: ".length)), close: () => response.destroy() };
}

test("a client releases only its own keys, and one with no name works as it always has", async () => {
  const folder = new Folder({
    "p.json": { chip: "CS1668", digits: 4, keys: { a: [1, 1], b: [1, 2], c: [1, 3] }, diodes: true },
    "app.js": 'require("TM16xx").connect().on("press", function () {});',
  });
  const url = await serve(folder, "app.js", "--panel", "p.json");
  const ask = (query, action, key) =>
    statusOf(new URL(`/input?${query}`, url), { method: "POST" }, JSON.stringify({ action, key }));
  // Each look is itself a client that comes and goes.
  const down = async () => {
    const { state, close } = await follow(url);
    close();
    return [...state.panels[0].matchAll(/aria-label="(\w)" aria-pressed="true"/g)].map(([, name]) => name).join("");
  };
  const comesTo = (keys) => expect.poll(down, { timeout: 30_000 }).toBe(keys);

  const [one, two, nameless] = await Promise.all(["client=1", "client=2", ""].map((query) => follow(url, query)));
  await ask("client=1", "press", 0);
  await ask("client=2", "press", 0);
  await ask("client=2", "press", 1);
  await ask("", "release", 0);
  await ask("", "press", 2);
  await comesTo("abc");
  two.close();
  await comesTo("ac");
  nameless.close();
  await comesTo("a");
  one.close();
  await comesTo("");
});

test("a run of scans is one row of the bus, also with a TM1637's command between them", async () => {
  const live = new LiveRun(await loadSimulation({ app: MICROWAVE[0], panel: "microwave" }));
  const snapshot = followRun(live);
  live.simulation.start();
  const meanings = { 0x42: "read keys", 0x40: "write", 0xc0: "RAM" };
  for (const command of [0xc0, 0x42, 0x42, 0x40, 0x42, 0x40, 0xc0, 0x42])
    live.simulation.panels[0].emit("frame", { bytes: [command], meaning: meanings[command] });
  const rows = snapshot({}).traffic.map(({ meaning }) => meaning);
  expect(rows.slice(-5)).toEqual(["RAM", "read keys, 3 times", "write", "RAM", "read keys"]);
});

test("after a restart on an ESP32, the app survives rewriting a kept file and compacting Storage", async () => {
  const app = new Folder().write(
    "app.js",
    `var storage = require("Storage"), panel = require("TM16xx").connect();
    var count = Number(storage.read("count") || 0) + 1;
    storage.write("count", "" + count);
    storage.compact();
    setTimeout(function () { panel.number(count); }, 10);`,
  );
  const load = () => loadSimulation({ app, panel: "microwave", board: "esp32" });
  const [first, second] = [await load(), await load()];
  first.start();
  second.inherit(first);
  second.start();
  second.wait(200);
  expect([second.errors, second.panels[0].view().text]).toEqual([[], "   2"]);
});

test("on port 80, which a browser leaves out of its requests, the page works", async ({ skip }) => {
  const command = new Folder().start("run", ...MICROWAVE, "--web", "--web-port", "80");
  await until(() => command.out.includes("http") || command.err.includes("Cannot serve"));
  skip(!command.out, "Port 80 is taken, or is not open to this user.");
  const url = new URL(/http:\S+/.exec(command.out)[0]);
  const post = (headers) => statusOf(new URL("/input", url), { method: "POST", headers }, '{"action":"reboot"}');
  expect([await statusOf(url, {}), await post({ Origin: url.origin })]).toEqual([200, 204]);
  expect([await post({ Host: "127.0.0.1:80" }), await post({ Origin: "http://127.0.0.1:81" })]).toEqual([204, 403]);
});

describe.skipIf(missing.chromium)("in Chromium", () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  async function open(url, options) {
    const page = await browser.newPage(options);
    const trouble = [];
    page
      .on("request", (each) => each.url().startsWith(url) || trouble.push(each.url()))
      .on("pageerror", (error) => trouble.push(error.message));
    onTestFinished(() => page.close().then(() => expect(trouble).toEqual([])));
    await page.goto(url);
    return Object.assign(page, {
      shows: (label) =>
        expect
          .poll(() => page.locator(".panel").first().getAttribute("aria-label"), { timeout: 30_000, interval: 20 })
          .toMatch(label),
      key: (name) => page.getByRole("button", { name, exact: true }),
    });
  }

  test("the microwave is set, locked, and recovers from faults", async () => {
    const page = await open(await serve(new Folder(), ...MICROWAVE));
    await page.key("minute").click();
    await page.key("tenSeconds").click();
    await page.shows(/^ 1:10 colon$/);
    expect(await page.locator(".lamp.lit").count()).toBe(2 + 2 + 6 + 2);
    await page.key("start").click();
    await page.shows(/^ 1:0\d colon heat$/);
    await page.key("stop").click();
    await until(async () => (await page.locator("#console").textContent()) === "heating\nstopped");
    await page.key("stop").click();
    await page.shows(/^ 0:00/);

    await page.keyboard.down("s");
    await page.keyboard.down("o");
    await page.shows(/^ 0:00 colon lock$/);
    await page.keyboard.up("s");
    await page.keyboard.up("o");

    // The dark lasts only until the next refresh, so the page itself watches for it.
    await page.evaluate(`window.labels = []; new MutationObserver(([{ target }]) => labels.push(target.getAttribute("aria-label")))
      .observe(document.querySelector(".panel"), { attributeFilter: ["aria-label"] })`);
    await until(async () => {
      if (!(await page.evaluate("labels.length"))) await page.key("Brown-out").click();
      return /^ {4},.* 0:00 colon lock$/.test(await page.evaluate("labels.join()"));
    });
    await page.key("Pull the cable").click();
    await page.shows(/^ {4}$/);
    await page.key("Plug it back in").click();
    await page.shows(/^ 0:00 colon lock$/);
    expect(await page.locator("#traffic").textContent()).toMatch(/RAM from address 0C0 00 00 3F[^]*read keys/);
    expect(await page.locator("#problems").textContent()).toBe("");

    await page.key("childLock").hover();
    await page.mouse.down();
    await page.shows(/^ 0:00 colon$/);
  });

  onEachRuntime((runtime) => {
    test("the kettle boils, cuts out when its lid opens, and remembers its set point", async () => {
      const page = await open(await serve(new Folder(), ...KETTLE, ...(runtime === "espruino" ? ["--espruino"] : [])));
      const lid = page.getByRole("switch", { name: "lid" });
      const temperature = page.getByRole("slider", { name: "temperature" });
      const relayIs = (value) =>
        until(
          async () => (await page.locator(".output", { hasText: "relay" }).locator(".reading").textContent()) === value,
        );
      await page.key("boil").click();
      await relayIs("1");
      await lid.check();
      await relayIs("0");
      await page.shows(/^Lid $/);
      await lid.uncheck();
      await page.key("boil").click();
      await relayIs("1");
      await temperature.fill("0.8");
      await page.shows(/^100° ready$/);
      await relayIs("0");

      await page.key("down").click();
      await page.key("down").click();
      await until(async () => (await page.locator("#console").textContent()).includes("set to 90"));
      await page.key("Reboot").click();
      await page.shows(/^100°$/);
      await temperature.fill("0.71");
      await page.key("boil").click();
      await page.shows(/^ 89° heat$/);
      await temperature.fill("0.72");
      await page.shows(/^ 90° ready$/);
    });
  });

  test("saving a module or a mock restarts the app, and Storage is kept", async () => {
    const folder = new Folder({
      "app.js": `var storage = require("Storage"), first = storage.read("first") || require("Sensor").value;
        storage.write("first", first);
        require("TM16xx").connect().print(first + require("Sensor").value + require("Unit").value);`,
      "fake.js": 'exports.value = "1";',
      "modules/Unit.js": 'exports.value = "C";',
    });
    const page = await open(await serve(folder, "app.js", "--panel", "microwave", "--module", "Sensor=fake.js"));
    await page.shows(/^11C/);
    folder.write("fake.js", 'exports.value = "2";');
    await page.shows(/^12C/);
    folder.write("modules/Unit.js", 'exports.value = require("Late").value;');
    await until(async () => (await page.locator("#problems").textContent()).includes("Late"));
    folder.write("modules/Late.js", 'exports.value = "F";');
    await page.shows(/^12F/);
  });

  test("on a phone, every digit fits, and every key takes a thumb", async () => {
    const keys = Array.from({ length: 30 }, (_, index) => [
      `key${index}`,
      [1 + (index % 3), 1 + Math.floor(index / 3)],
    ]);
    const folder = new Folder({
      "wide.js": `var TM16xx = require("TM16xx");
        var wide = TM16xx.connect({chip: "TM1629A", stb: 18, clk: 19, dio: 21, commonAnode: true, digits: 16});
        TM16xx.connect({chip: "PT6961", stb: 4, clk: 19, dio: 21, keys: ${JSON.stringify(Object.fromEntries(keys))}})
          .on("press", function (name) { wide.print(name.slice(3)); });
        digitalRead(D27); analogRead(D34);`,
    });
    const phone = { hasTouch: true, isMobile: true, viewport: { width: 360, height: 740 } };
    const page = await open(await serve(folder, "wide.js"), phone);
    await page.key("key29").tap();
    await page.shows(/^29/);
    const boxesOf = (selector) =>
      page.locator(selector).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    const controls = await boxesOf(".key, button, .pin");
    expect(controls.length).toBeGreaterThan(keys.length);
    expect(controls.filter(({ width, height }) => width < 48 || height < 48)).toEqual([]);
    expect([...controls, ...(await boxesOf(".lamp"))].filter(({ left, right }) => left < 0 || right > 360)).toEqual([]);
  });

  test("another site's page is refused the state and releases no key, but may link to the page", async () => {
    const url = await serve(new Folder(), ...MICROWAVE);
    const page = await open(url);
    await page.key("minute").click({ modifiers: ["Shift"] });
    const site = createServer((_, response) =>
      response
        .writeHead(200, { "Content-Type": "text/html" })
        .end(`<iframe src="${url}state"></iframe><a href="${url}">go</a>`),
    ).listen(0, "127.0.0.1");
    await once(site, "listening");
    const other = await browser.newPage();
    onTestFinished(() => other.close().then(() => void site.close()));
    const answer = other.waitForResponse(`${url}state`);
    await other.goto(`http://127.0.0.1:${site.address().port}/`, { waitUntil: "commit" });
    expect((await answer).status()).toBe(403);
    await other.getByRole("link").click();
    await other.locator(".key.down", { hasText: "minute" }).waitFor();
  });

  const numbered = (name, count, place) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [name + index, place(index + 1)]));
  const CROWDED = {
    "p.json": {
      chip: "CS1668",
      digits: 4,
      icons: numbered("program", 9, (seg) => [5, seg]),
      keys: numbered("function", 7, (ks) => [1, ks]),
    },
    "app.js": `require("TM16xx").connect().print("1234");
      digitalWrite([D25, D26], 1); digitalRead(D27); digitalRead(D32); analogRead(D34);`,
  };
  test.each([
    ["9 icons, 7 keys and five pins", CROWDED, ["--panel", "p.json"]],
    ["the DVD player's 19 icons", { "app.js": readFileSync(example("dvd/app.js")) }, ["--panel", "dvd-disc"]],
  ])("with %s, the display and an error stay in view whichever control is in use", async (_title, files, args) => {
    const folder = new Folder(files);
    const page = await open(await serve(folder, "app.js", ...args));
    await page.locator(".digits").waitFor();
    folder.write("app.js", "let = = 1;");
    await page.locator("#problems li").waitFor();
    for (const [width, height] of [
      [1280, 720],
      [360, 640],
      [740, 360],
    ]) {
      await page.setViewportSize({ width, height });
      await until(() =>
        page.evaluate('Number(document.querySelector(".panel").getAttribute("width")) === keypads.clientWidth'),
      );
      const hidden = await page.evaluate(`(() => {
        const isSeen = (node) => {
          const { left, top, right, bottom, height } = node.getBoundingClientRect();
          const atMiddle = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
          const isUncovered = (node.closest("svg") ?? node).contains(atMiddle);
          return left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight && height >= 12 && isUncovered;
        };
        return [...document.querySelectorAll(".key, button, input, .scrolls")].flatMap((control) => {
          control.scrollIntoView({ block: "center" });
          const needed = [...document.querySelectorAll("#problems li, .digits, .icon"), control];
          return needed.filter((node) => !isSeen(node)).map((node) => node.outerHTML.slice(0, 60));
        });
      })()`);
      expect(hidden, `${width} x ${height}`).toEqual([]);
    }
  });

  test("--set at 0 ms is an input's starting value, which a saved file does not bring back", async () => {
    const app = (text) => `require("TM16xx").connect().print("${text}" + analogRead(D34) * 100);`;
    const folder = new Folder({ "app.js": app("A") });
    const page = await open(await serve(folder, "app.js", "--panel", "microwave", "--set", "D34=0.25@0"));
    await page.shows(/^A25/);
    await page.getByRole("slider").fill("0.5");
    await until(async () => (await page.locator(".slider .reading").textContent()) === "0.50");
    folder.write("app.js", app("b"));
    await page.shows(/^b50/);
  });

  test("a clock has both colons, is announced, and leaves the page alone while it stands still", async () => {
    const folder = new Folder({
      "p.json": { chip: "CS1668", digits: 6, icons: { colon: [1, 9], bell: [2, 9] }, keys: { set: [1, 1] } },
      "app.js": `var panel = require("TM16xx").connect().print("1234:56");
        panel.on("press", function () { panel.icon("bell").blink(["colon"], 200); });`,
    });
    const page = await open(await serve(folder, "app.js", "--panel", "p.json"));
    await page.shows(/^12:34:56/);
    await until(async () => (await page.getByRole("status").textContent()) === "Display: 12:34:56.");
    const shapes = await page
      .locator(".digits > g")
      .evaluateAll((all) =>
        all.map((each) => [each.getBoundingClientRect().x, each.querySelector(".colon.lit") ? ":" : "8"]),
      );
    expect(shapes.sort(([a], [b]) => a - b).reduce((text, [, shape]) => text + shape, "")).toBe("88:88:88");

    const changesIn = (selector, ms) =>
      page.evaluate(`new Promise((resolve) => {
        let count = 0;
        new MutationObserver(() => count++).observe(document.querySelector("${selector}"), { subtree: true, childList: true, attributes: true });
        setTimeout(() => resolve(count), ${ms});
      })`);
    // Scans and a refresh go on meanwhile.
    expect(await changesIn("body", 1500)).toBe(0);

    // As a screen reader clicks.
    await page.key("set").dispatchEvent("click");
    await until(async () => (await page.getByRole("status").textContent()) === "Display: 12:34:56. Lit: bell.");
    const [spoken, drawn] = await Promise.all([changesIn("#spoken", 2000), changesIn("#panels", 2000)]);
    expect([spoken, drawn > 0]).toEqual([0, true]);
  });

  test("saving the app restarts it, and an error shows until it is mended", async () => {
    const app = (code) => `require("TM16xx").connect().print(${code});`;
    const folder = new Folder({ "app.js": app('"1"') });
    const page = await open(await serve(folder, "app.js", "--panel", "microwave", "--board", "esp32"));
    const problems = () => page.locator("#problems").textContent();
    await page.shows(/^1/);
    folder.write("app.js", app("= ="));
    await until(async () => /app\.js:1: SyntaxError/.test(await problems()));
    folder.write("app.js", `${app('"22"')} digitalWrite([D18, D19, D21], 0); digitalWrite([D18, D19, D21], 7);`);
    await until(async () => /Breach of the chip's protocol, [a-z-]+: .* the panel's pins/.test(await problems()));
    folder.write("app.js", app('"333"'));
    await page.shows(/^333/);
    expect(await problems()).toBe("");
  });

  test("names, labels and console output are text, on the page, in --svg and in --json", async () => {
    const folder = new Folder(MARKED_UP);
    const args = ["app.js", "--panel", "p.json", "--board", "b.json"];
    const page = await open(await serve(folder, ...args));
    await until(async () => (await page.locator("#console").textContent()) === MARKUP);
    expect(await page.locator(".pin .name").allTextContents()).toEqual([`${MARKUP} D26`, `${MARKUP}! D27`]);
    expect(await page.locator(".icon text").textContent()).toBe(MARKUP);
    expect(await page.locator("img").count()).toBe(0);

    const { pins } = JSON.parse(expectSuccess(await folder.tm16xx("run", ...args, "--svg", "p.svg", "--json")));
    expect(pins).toEqual({ [MARKUP]: 1, [`${MARKUP}!`]: null });
    const texts = await page.evaluate(
      `[...new DOMParser().parseFromString(${JSON.stringify(folder.read("p.svg"))}, "image/svg+xml").querySelectorAll("text, parsererror")].map((node) => node.textContent)`,
    );
    expect(texts).toEqual([MARKUP, MARKUP, MARKUP, `${MARKUP}! = 0`, `${MARKUP} · CS1668`]);
  });
});
