// JSON with comments and trailing commas, which remembers the line that each part is on.
import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { Failure } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import { type Encoding, isGarbled } from "./encoding.js";
import { readDecoded } from "./text.js";

/** A digit's own lamps lie four deep. */
const MAX_DEPTH = 8;
const MAX_QUOTED = 30;
/** Such as the no-break spaces that indent a file copied from a web page. Strings and comments are matched to be kept. */
const ODD_SPACES = /("(?:[^"\\\n]+|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$))|[^\S\n]+/g;
const RESAVE = "Its encoding is not UTF-8, GBK or Windows-1252. Save the file as UTF-8.";

export class JsonFile {
  readonly value: Record<string, unknown>;
  private readonly text: string;
  private readonly encoding: Encoding;
  private readonly root: Node;

  constructor(readonly path: string) {
    const { text, encoding } = readDecoded(path);
    this.text = text.replace(ODD_SPACES, (found, kept?: string) => kept ?? " ".repeat(found.length));
    this.encoding = encoding;
    this.refuseDeepNesting();
    const errors: ParseError[] = [];
    const root = parseTree(this.text, errors, { allowTrailingComma: true });
    if (errors.length) throw this.notJson(errors[0]);
    if (root?.type !== "object") throw this.failureAt(0, "The file must hold one object, in { }.");
    this.root = root;
    this.value = this.valueOf(root) as Record<string, unknown>;
  }

  /** Such as "panel.json:7". */
  placeOf(location: string[]): string {
    return this.placeAt((findNodeAtLocation(this.root, location)?.parent ?? this.root).offset);
  }

  failure(location: string[], cause: string): Failure {
    return new Failure(`${this.placeOf(location)}: ${cause}`);
  }

  refuseUnknown(location: string[], object: object, known: readonly string[]): void {
    const unknown = Object.keys(object).find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw this.failure(
        [...location, unknown],
        `Unknown option ${JSON.stringify(unknown)}. ${suggest(unknown, known)}`,
      );
  }

  requireType(names: string[], type: "string" | "boolean"): void {
    const wrong = names.find((name) => name in this.value && typeof this.value[name] !== type);
    if (wrong)
      throw this.failure(
        [wrong],
        `${wrong} must be ${type === "string" ? "text" : "true or false"}, not ${JSON.stringify(this.value[wrong])}.`,
      );
  }

  private placeAt(offset: number): string {
    return `${this.path}:${this.text.slice(0, offset).split("\n").length}`;
  }

  private failureAt(offset: number, cause: string): Failure {
    return new Failure(`${this.placeAt(offset)}: ${cause}`);
  }

  private notJson({ error, offset, length }: ParseError): Failure {
    const cause = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    const token = this.text.slice(offset, offset + length);
    const place = token && `, at ${token.slice(0, MAX_QUOTED)}`;
    // In some code pages, the second byte of a character can be a backslash.
    return this.failureAt(offset, `This is not JSON: ${cause}${place}.${this.isGarbled(token) ? ` ${RESAVE}` : ""}`);
  }

  private isGarbled(text: string): boolean {
    return this.encoding === "windows-1252" && isGarbled(text);
  }

  private refuseDeepNesting(): void {
    let depth = 0;
    const enter = (offset: number): void => {
      if (++depth > MAX_DEPTH) throw this.failureAt(offset, "This is nested deeper than any panel or board needs.");
    };
    const leave = (): void => void depth--;
    visit(this.text, { onArrayBegin: enter, onObjectBegin: enter, onArrayEnd: leave, onObjectEnd: leave });
  }

  private valueOf(node: Node): unknown {
    if (node.type === "array") return node.children!.map((child) => this.valueOf(child));
    if (node.type !== "object") return node.value;
    const object: Record<string, unknown> = {};
    for (const [key, value] of node.children!.map((property) => property.children!)) {
      const name = key.value as string;
      if (name === "__proto__") throw this.failureAt(key.offset, "__proto__ cannot be a name.");
      if (this.isGarbled(this.text.slice(key.offset, key.offset + key.length)))
        throw this.failureAt(key.offset, `The name ${JSON.stringify(name)} is garbled. ${RESAVE}`);
      if (Object.hasOwn(object, name)) throw this.failureAt(key.offset, `${JSON.stringify(name)} is given twice.`);
      object[name] = this.valueOf(value);
    }
    return object;
  }
}
