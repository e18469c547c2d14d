// Small helpers for writing SVG. All text goes through `element`, which escapes it.

export interface Part {
  width: number;
  height: number;
  svg: string;
}

function rounded(value: number): number {
  return Number(value.toFixed(3));
}

function escaped(text: string): string {
  // XML has no way to write most control characters.
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `content` is SVG, or `{ text }`. */
export function element(
  tag: string,
  attributes: Record<string, string | number>,
  content: string | { text: string } = "",
): string {
  const written = Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join("");
  return `<${tag}${written}>${typeof content === "string" ? content : escaped(content.text)}</${tag}>`;
}

/** A generous guess, as the reader's font is not known. */
export function textWidth(text: string, fontSize: number): number {
  return Math.ceil([...text].reduce((width, character) => width + (character > "\u2e7f" ? 1.05 : 0.62), 0) * fontSize);
}

/** Centred text, made smaller if it would be wider than `maxWidth`. */
export function label(
  text: string,
  attributes: Record<string, string | number>,
  fontSize: number,
  maxWidth = Infinity,
): string {
  const size = rounded(fontSize * Math.min(1, maxWidth / textWidth(text, fontSize)));
  return element("text", { ...attributes, "font-size": size, "text-anchor": "middle" }, { text });
}

export function shrunk(part: Part, maxWidth: number): Part {
  if (part.width <= maxWidth) return part;
  const scale = rounded(maxWidth / part.width);
  const svg = element("g", { transform: `scale(${scale})` }, part.svg);
  return { width: maxWidth, height: Math.round(part.height * scale), svg };
}

export function placed(part: Part, x: number, y: number): string {
  return element("g", { transform: `translate(${x} ${y})` }, part.svg);
}

/** Parts one above the other, centred. Empty ones take no room. */
export function stack(parts: Part[], gap: number): Part {
  const width = Math.max(0, ...parts.map((part) => part.width));
  let height = -gap;
  const svg = parts
    .filter((part) => part.height)
    .map((part) => {
      height += gap + part.height;
      return placed(part, (width - part.width) / 2, height - part.height);
    });
  return { width, height: Math.max(height, 0), svg: svg.join("") };
}

/** Parts of one size side by side, in as few rows as `maxWidth` allows, and shared evenly among them. */
export function flow(parts: Part[], maxWidth: number, gap: number): Part {
  const pitch = (parts[0]?.width ?? 0) + gap;
  const rowCount = Math.ceil(parts.length / Math.max(1, Math.floor((maxWidth + gap) / pitch)));
  const perRow = Math.ceil(parts.length / rowCount);
  const rows = Array.from({ length: rowCount }, (_, row) => parts.slice(row * perRow, (row + 1) * perRow));
  return stack(
    rows.map((row) => ({
      width: row.length * pitch - gap,
      height: row[0].height,
      svg: row.map((part, index) => placed(part, index * pitch, 0)).join(""),
    })),
    gap,
  );
}
