import { request } from "node:http";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { example, expectSuccess, Folder, until } from "../support/command.js";
import { chromiumPath, missing } from "../support/tools.js";

const MICROWAVE = [example("microwave/app.js"), "--panel", "microwave"];
const MARKUP = '<img src=x onerror="document.title=1">&"';
const MARKED_UP = {
  "p.json": { chip: "CS1668", name: MARKUP, icons: { [MARKUP]: [1, 1] }, keys: { [MARKUP]: [1, 1] } },
  "app.js": `require("TM16xx").connect(); console.log(${JSON.stringify(MARKUP)});`,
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
  for (const headers of [{ Host: `other.test:${url.port}` }, { Origin: "http://other.test" }, { Origin: "null" }]) {
    expect([await statusOf(new URL("/state", url), { headers }), await post(press, headers)]).toEqual([403, 403]);
  }
  for (const body of ["", "null", "{", '{"action":"stop"}', '{"action":"press","key":99}', press.padEnd(5000)])
    expect(await post(body), body).toBe(400);
  expect(await statusOf(url, { path: "/../package.json" })).toBe(404);
});

describe.skipIf(missing.chromium)("in Chromium", () => {
  let browser;
  beforeAll(async () => {
    const args = [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--no-first-run",
    ];
    browser = await chromium.launch({ executablePath: chromiumPath, args });
  });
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
          .poll(() => page.locator(".panel").getAttribute("aria-label"), { timeout: 30_000, interval: 20 })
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

  test("a finger works the keys", async () => {
    const page = await open(await serve(new Folder(), ...MICROWAVE), {
      hasTouch: true,
      viewport: { width: 390, height: 800 },
    });
    await page.key("minute").tap();
    await page.shows(/^ 1:00/);
  });

  test("saving the app restarts it, and an error shows until it is mended", async () => {
    const app = (code) => `require("TM16xx").connect().print(${code});`;
    const folder = new Folder({ "app.js": app('"1"') });
    const page = await open(await serve(folder, "app.js", "--panel", "microwave"));
    const problems = () => page.locator("#problems").textContent();
    await page.shows(/^1/);
    folder.write("app.js", app("= ="));
    await until(async () => /app\.js:1: SyntaxError/.test(await problems()));
    folder.write("app.js", `${app('"22"')} digitalWrite([496, 497, 498], 0); digitalWrite([496, 497, 498], 7);`);
    await until(async () => /Breach, [a-z-]+: /.test(await problems()));
    folder.write("app.js", app('"333"'));
    await page.shows(/^333/);
    expect(await problems()).toBe("");
  });

  test("names and console output are text, on the page and in --svg", async () => {
    const folder = new Folder(MARKED_UP);
    const page = await open(await serve(folder, "app.js", "--panel", "p.json"));
    await until(async () => (await page.locator("#console").textContent()) === MARKUP);
    expect(await page.locator(".icon text").textContent()).toBe(MARKUP);
    expect(await page.locator("img").count()).toBe(0);

    expectSuccess(await folder.tm16xx("run", "app.js", "--panel", "p.json", "--svg", "p.svg"));
    const texts = await page.evaluate(
      `[...new DOMParser().parseFromString(${JSON.stringify(folder.read("p.svg"))}, "image/svg+xml").querySelectorAll("text, parsererror")].map((node) => node.textContent)`,
    );
    expect(texts).toEqual([MARKUP, MARKUP, `${MARKUP} · CS1668`]);
  });
});
