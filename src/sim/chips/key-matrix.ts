// The keys' contacts over time, and what a scan makes of them.

export type KeyAddress = readonly [k: number, ks: number];

interface Contact {
  key: KeyAddress;
  changes: { ns: number; isClosed: boolean }[];
}

export class KeyMatrix {
  hasDiodes = false;
  private readonly contacts = new Map<string, Contact>();

  set(key: KeyAddress, isClosed: boolean, ns: number): void {
    const contact = this.contacts.get(String(key)) ?? { key, changes: [] };
    contact.changes.splice(contact.changes.findLastIndex((change) => change.ns <= ns) + 1, 0, { ns, isClosed });
    this.contacts.set(String(key), contact);
  }

  isClosed(key: KeyAddress, ns: number): boolean {
    return this.contacts.get(String(key))?.changes.findLast((change) => change.ns <= ns)?.isClosed ?? false;
  }

  /** The keys that read as down. Without diodes, current finds its way through any chain of closed contacts. */
  sense(ns: number): KeyAddress[] {
    const sensed = [...this.contacts.values()].map(({ key }) => key).filter((key) => this.isClosed(key, ns));
    if (this.hasDiodes) return sensed;
    const has = (k: number, ks: number): boolean => sensed.some((key) => key[0] === k && key[1] === ks);
    for (let count = 0; count !== sensed.length;) {
      count = sensed.length;
      for (const [k, ks] of [...sensed]) {
        for (const [otherK, otherKs] of [...sensed]) {
          if (has(k, otherKs) && !has(otherK, ks)) sensed.push([otherK, ks]);
        }
      }
    }
    return sensed;
  }
}
