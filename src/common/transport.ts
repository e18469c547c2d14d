// A way to a board's console: a serial port, a socket or a simulated board. Each character of a string is one byte.

export interface Receiver {
  data(bytes: string): void;
  /** The connection has failed or ended. */
  lost(): void;
}

export interface Connection {
  /** Settles once the bytes are on their way, so that a sender can stop when the board asks it to. */
  write(bytes: string): Promise<void>;
  close(): Promise<void>;
}

export interface Transport {
  /** As the user wrote it. */
  readonly name: string;
  /** The speeds to try in turn, if it has a speed. */
  readonly bauds?: readonly number[];
  /** Rejects with a Failure that names the cause. */
  open(receiver: Receiver, baud?: number): Promise<Connection>;
}
