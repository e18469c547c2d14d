// Small helpers for writing SVG. All text goes through `element`, which escapes it.

export interface Part {
  width: number;
  height: number;
  svg: string;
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

/** Parts side by side, in as many centred rows as `maxWidth` asks for. */
export function flow(parts: Part[], maxWidth: number, gap: number): Part {
  const rows: Part[] = [];
  for (const part of parts) {
    const row = rows.at(-1);
    if (!row || row.width + gap + part.width > maxWidth) {
      rows.push({ ...part });
    } else {
      row.svg += placed(part, row.width + gap, 0);
      row.width += gap + part.width;
    }
  }
  return stack(rows, gap);
}
