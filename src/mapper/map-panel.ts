// A whole mapping: from a board with an unknown panel to a panel file.
import { existsSync } from "node:fs";
import { Failure, WrongCall } from "../common/failure.js";
import type { Transport } from "../common/transport.js";
import type { PinNames } from "../common/wiring.js";
import { writeText } from "../files/text.js";
import { Link } from "../link/link.js";
import { isYes } from "./answers.js";
import { formatPanelFile } from "./describe.js";
import { findWiring } from "./find-wiring.js";
import type { Owner } from "./owner.js";
import { Probe } from "./probe.js";
import { ProgressFile } from "./progress-file.js";

export interface Mapping {
  /** One of CHIP_NAMES. */
  chip: string;
  pins: PinNames;
  transport: Transport;
  /** The panel file to write. */
  out: string;
}

async function askToOverwrite(owner: Owner, path: string): Promise<void> {
  if (existsSync(path) && !isYes(await owner.ask(`${path} exists. Overwrite it? (y/N)`)))
    throw new Failure(`${path} was left as it is. Choose another name with --out`);
}

export async function mapPanel({ chip, pins, transport, out }: Mapping, owner: Owner): Promise<void> {
  const progress = new ProgressFile(`${out}.progress`, chip);
  const existed = existsSync(out);
  let link: Link | undefined;
  try {
    await askToOverwrite(owner, out);
    link = await Link.open(transport);
    const probe = await Probe.install(link, chip, pins);
    if (progress.answers.length)
      owner.tell(`Going on after ${progress.answers.length} answers. To start anew, delete ${progress.path}.`);
    const wiring = await findWiring(chip, probe, owner, progress);
    if (!existed) await askToOverwrite(owner, out);
    writeText(out, formatPanelFile(wiring));
    progress.remove();
  } catch (error) {
    if (!(error instanceof Failure) || error instanceof WrongCall) throw error;
    const kept = progress.answers.length ? " Your answers are kept: the same command goes on from here." : "";
    throw new Failure(`${error.message.replace(/\.$/, "")}.${kept}`);
  } finally {
    await link?.close();
  }
}
