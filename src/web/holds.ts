// Who holds which key, so that one client never lets go of another's.
import type { LiveRun } from "../sim/live-run.js";

interface Hold {
  key: number;
  client: string;
  /** The client's streams that were open at the press. The hold ends when the last of them closes. */
  streams: Set<object>;
}

export class Holds {
  private holds: Hold[] = [];
  private readonly clientOfStream = new Map<object, string>();

  constructor(private readonly live: LiveRun) {
    live.on("replaced", () => (this.holds = []));
  }

  press(client: string, key: number): void {
    const streams = [...this.clientOfStream].flatMap(([stream, owner]) => (owner === client ? [stream] : []));
    this.holds = this.holds.filter((hold) => hold.client !== client || hold.key !== key);
    this.holds.push({ key, client, streams: new Set(streams) });
    this.live.press(key);
  }

  release(client: string, key: number): void {
    this.end((hold) => hold.client === client && hold.key === key);
  }

  open(client: string, stream: object): void {
    this.clientOfStream.set(stream, client);
  }

  close(stream: object): void {
    this.clientOfStream.delete(stream);
    this.end(({ streams }) => streams.delete(stream) && !streams.size);
  }

  private end(isOver: (hold: Hold) => boolean): void {
    const ended = this.holds.filter(isOver);
    this.holds = this.holds.filter((hold) => !ended.includes(hold));
    for (const { key } of ended) if (!this.holds.some((hold) => hold.key === key)) this.live.release(key);
  }
}
