// The person in front of the panel, as the mapper knows them.

export interface Owner {
  tell(line: string): void;
  /** Gives the answer without its outer spaces, or throws a Failure if there will be none. */
  ask(text: string, needs?: Needs): Promise<string>;
}

/** What a question takes, beside typing: a look at the lamps, or the press of a key. */
export type Needs = "look" | "press";
