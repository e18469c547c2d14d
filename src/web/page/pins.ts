// The board's own pins on the page: outputs as lamps, and inputs as switches and sliders.
import { byId, create, onChange, send } from "./dom.js";
import type { PagePin } from "./state.js";

interface Row {
  element: HTMLElement;
  show: (value: number | null) => void;
}

function nameOf({ name, pin }: PagePin): HTMLElement {
  return create("span", { className: "name" }, name, create("small", {}, name === pin ? "" : ` ${pin}`));
}

function lamp(pin: PagePin): Row {
  const bulb = create("span", { className: "bulb" });
  const reading = create("span", { className: "reading" });
  return {
    element: create("div", { className: "pin output" }, bulb, nameOf(pin), reading),
    show(value) {
      bulb.style.setProperty("--light", String(Math.sqrt(value ?? 0)));
      reading.textContent = value === null ? "not driven" : value % 1 ? `${Math.round(value * 100)}%` : String(value);
    },
  };
}

function control(pin: PagePin): Row {
  const isSwitch = pin.kind === "switch";
  const input = isSwitch
    ? create("input", { type: "checkbox", role: "switch", ariaLabel: pin.name })
    : create("input", { type: "range", min: "0", max: "1", step: "0.01", ariaLabel: pin.name });
  const reading = create("span", { className: "reading", ariaHidden: "true" });
  input.addEventListener("input", () =>
    send({ action: "set", pin: pin.pin, value: isSwitch ? Number(input.checked) : input.valueAsNumber }),
  );
  return {
    element: create("label", { className: `pin ${pin.kind}` }, nameOf(pin), input, reading),
    show(value) {
      const level = value ?? 0;
      reading.textContent = isSwitch ? String(Math.round(level)) : level.toFixed(2);
      if (isSwitch) input.checked = level >= 0.5;
      // The server lags behind a slider that is being dragged.
      else if (!input.matches(":active")) input.valueAsNumber = level;
    },
  };
}

let rows = new Map<string, Row>();

/** A row stays while its pin does, so that it keeps its focus. */
export function showPins(pins: PagePin[]): void {
  const before = rows;
  rows = new Map();
  for (const pin of pins) {
    const id = JSON.stringify([pin.pin, pin.name, pin.kind]);
    let row = before.get(id);
    if (!row) {
      const { element, show } = (pin.kind === "output" ? lamp : control)(pin);
      row = { element, show: onChange(show) };
      byId(pin.kind === "output" ? "outputs" : "inputs").append(element);
    }
    before.delete(id);
    rows.set(id, row);
    row.show(pin.value);
  }
  for (const { element } of before.values()) element.remove();
}
