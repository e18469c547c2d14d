// Serves the page on loopback, streams the panel's state to it, and takes its input.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { LiveRun } from "../sim/live-run.js";
import { Holds } from "./holds.js";
import { followRun, type Snapshot } from "./snapshot.js";
import type { PageRequest } from "./page/state.js";

const LOOPBACK = "127.0.0.1";
const MAX_REQUEST_BYTES = 200;
/** No panel is laid out for less, in pixels. */
const MIN_WIDTH = 240;
const SCRIPTS = ["page", "dom", "panels", "pins"];
const FILES = new Map<string, { path: string; type: string }>([
  ["/", { path: "../../src/web/page/index.html", type: "text/html" }],
  ["/page.css", { path: "../../src/web/page/page.css", type: "text/css" }],
  ...SCRIPTS.map((name) => [`/${name}.js`, { path: `./page/${name}.js`, type: "text/javascript" }] as const),
]);
const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src data:; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

function reply(response: ServerResponse, status: number, body: string, type = "text/plain"): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

/** Another site could otherwise press keys, or read the console by pointing its own name at loopback. */
function isOwn({ headers: { host = "", origin }, socket: { localPort } }: IncomingMessage): boolean {
  return [LOOPBACK, "localhost"].some((name) => {
    // A browser leaves port 80 out, and so does `URL`.
    const hosts = [`${name}:${localPort}`, new URL(`http://${name}:${localPort}`).host];
    return hosts.includes(host) && (origin === undefined || hosts.some((own) => origin === `http://${own}`));
  });
}

/** A request for an image or a script has no Origin, but the browser still says which site made it. */
function isFromAnotherSite({ headers }: IncomingMessage): boolean {
  return ![undefined, "none", "same-origin"].includes(headers["sec-fetch-site"]);
}

function queryOf({ url = "" }: IncomingMessage): URLSearchParams {
  return new URLSearchParams(url.split("?")[1]);
}

/** Clients that give no name share the empty one. */
function clientOf(request: IncomingMessage): string {
  return queryOf(request).get("client") ?? "";
}

async function obey(live: LiveRun, holds: Holds, request: IncomingMessage): Promise<boolean> {
  if (!(Number(request.headers["content-length"]) <= MAX_REQUEST_BYTES)) return false;
  const asked = (await json(request).catch(() => null)) as PageRequest | null;
  switch (asked?.action) {
    case "press":
    case "release":
      if (!live.keys().some((key) => key.index === asked.key)) return false;
      holds[asked.action](clientOf(request), asked.key);
      return true;
    case "set":
      if (!live.pins().some(({ pin, kind }) => pin === asked.pin && kind !== "output")) return false;
      if (!(typeof asked.value === "number" && asked.value >= 0 && asked.value <= 1)) return false;
      live.set(asked.pin, asked.value);
      return true;
    case "reboot":
      live.reboot();
      return true;
    case "brownOut":
    case "scramble":
    case "cable":
      live.cause(asked.action);
      return true;
    default:
      return false;
  }
}

/** Sends the state now, and again each time that it changes. */
function stream(live: LiveRun, snapshot: Snapshot, request: IncomingMessage, response: ServerResponse): void {
  const query = queryOf(request);
  const width = Number(query.get("width"));
  const layout = { maxWidth: width ? Math.max(width, MIN_WIDTH) : undefined, isSplit: query.has("split") };
  let isBehind = false;
  const send = (): void => {
    // A page that is behind skips to the latest state.
    isBehind = response.writableNeedDrain;
    if (!isBehind) response.write(`data: ${JSON.stringify(snapshot(layout))}\n\n`);
  };
  response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
  send();
  live.on("change", send);
  response.on("drain", () => isBehind && send());
  response.on("close", () => live.off("change", send));
}

/** Gives the page's address. */
export async function servePage(live: LiveRun, port: number): Promise<string> {
  const server = createServer().listen(port, LOOPBACK);
  await once(server, "listening");
  const snapshot = followRun(live.setMaxListeners(0));
  const holds = new Holds(live);
  server.on("request", (request, response) => {
    const route = `${request.method} ${request.url?.split("?")[0]}`;
    const file = FILES.get(route.replace(/^GET /, ""));
    // A link on another site may lead to the page.
    if (!isOwn(request) || (route !== "GET /" && isFromAnotherSite(request)))
      reply(response, 403, "This page answers only to itself, on loopback.");
    else if (file) reply(response, 200, readFileSync(new URL(file.path, import.meta.url), "utf8"), file.type);
    else if (route === "GET /state") {
      holds.open(clientOf(request), response);
      response.on("close", () => holds.close(response));
      stream(live, snapshot, request, response);
    } else if (route === "POST /input")
      void obey(live, holds, request).then((isDone) =>
        isDone ? reply(response, 204, "") : reply(response, 400, "Unknown action, key, input or value."),
      );
    else reply(response, 404, "Not found.");
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
