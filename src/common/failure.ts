/** An error that is the user's to mend. The command prints its message on one line, with no stack trace. */
export class Failure extends Error {
  readonly status: number = 1;
}

/** The command was called in a wrong way. */
export class WrongCall extends Failure {
  override readonly status = 2;
}
