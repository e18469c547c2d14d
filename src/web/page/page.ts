// The browser's side: shows each state that the server sends, and reports the buttons.
import { byId, CLIENT, create, onChange, send } from "./dom.js";
import { showPictures } from "./panels.js";
import { showPins } from "./pins.js";
import type { PageRequest, PageState } from "./state.js";

/** A screen reader needs this long to say a display. */
const SPEECH_MS = 1500;
const RESIZE_MS = 200;

function fill(box: HTMLElement, content: (Node | string)[]): void {
  const scroller = box.closest(".scrolls")!;
  const wasAtEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 30;
  box.replaceChildren(...content);
  if (wasAtEnd) scroller.scrollTop = scroller.scrollHeight;
}

let unspoken = "";
let speaking: number | undefined;

/** Says the latest of what came meanwhile. A colon that blinks is no news. */
function speak(): void {
  const status = byId("spoken");
  const bare = (text: string): string => text.replaceAll(":", "");
  const isNews = bare(unspoken) !== bare(status.textContent) || unspoken.length > status.textContent.length;
  if (isNews) status.textContent = unspoken;
  speaking = isNews ? setTimeout(speak, SPEECH_MS) : undefined;
}

const show: { [Part in keyof PageState]: (value: PageState[Part]) => void } = {
  panels: onChange((pictures) => showPictures(byId("panels"), pictures)),
  keypads: onChange((pictures) => showPictures(byId("keypads"), pictures)),
  spoken(text) {
    unspoken = text;
    if (!speaking) speak();
  },
  pins: showPins,
  isPlugged: onChange((isPlugged) => (byId("cable").textContent = isPlugged ? "Pull the cable" : "Plug it back in")),
  console: onChange((lines) => fill(byId("console"), [lines.join("\n")])),
  problems: onChange((problems) => byId("problems").replaceChildren(...problems.map((text) => create("li", {}, text)))),
  traffic(frames) {
    if ((byId("pause") as HTMLInputElement).checked) return;
    const rows = frames.map(({ seconds, meaning, bytes }) =>
      create("tr", {}, ...[seconds, meaning, bytes].map((text) => create("td", {}, text))),
    );
    fill(byId("traffic"), rows);
  },
};

let states: EventSource | undefined;
let width = 0;

/** The server lays the panels out for the room that there is. */
function follow(): void {
  if (width === byId("keypads").clientWidth) return;
  width = byId("keypads").clientWidth;
  states?.close();
  states = new EventSource(`/state?split&width=${width}&client=${CLIENT}`);
  states.addEventListener("message", (event) => {
    for (const [part, value] of Object.entries(JSON.parse(event.data as string) as PageState))
      show[part as keyof PageState](value as never);
  });
  states.addEventListener("error", () =>
    show.problems(["tm16xx has stopped. Run the command again, and this page will go on."]),
  );
}

for (const button of document.querySelectorAll<HTMLElement>("[data-action]"))
  button.addEventListener("click", () => send({ action: button.dataset.action } as PageRequest));

let resizing: number | undefined;
addEventListener("resize", () => {
  clearTimeout(resizing);
  resizing = setTimeout(follow, RESIZE_MS);
});
follow();
