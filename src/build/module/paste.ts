// A module as statements that can be pasted into a board's RAM.
// A function that is read from a plain string keeps a copy of its text. One that is read from a memory area only points
// into it, as it would into flash, so the text is held once.
import { MODULE_NAME } from "../../common/names.js";
import { pretokenise } from "../../common/pretokenise.js";

/** The console holds a statement, and the text that it decodes to, while it runs. */
const BYTES_PER_STATEMENT = 384;

export function asPaste(code: string): string {
  // Every supported firmware runs this form.
  const bytes = Buffer.from(pretokenise(code, ["words"]), "latin1");
  const text = `${MODULE_NAME}Text`;
  const parts = Array.from({ length: Math.ceil(bytes.length / BYTES_PER_STATEMENT) }, (_, index) => {
    const at = index * BYTES_PER_STATEMENT;
    return `${text}.set(atob("${bytes.toString("base64", at, at + BYTES_PER_STATEMENT)}"), ${at});`;
  });
  return `// The ${MODULE_NAME} module, for a board's RAM. Paste this above your app, and do not call E.defrag().
var ${text} = new Uint8Array(${bytes.length});
${parts.join("\n")}
if (!E.getAddressOf(${text}, true)) throw Error("${MODULE_NAME}: no room in one piece. Call reset(), and paste this first");
Modules.addCached("${MODULE_NAME}", E.memoryArea(E.getAddressOf(${text}, true), ${bytes.length}));
`;
}
