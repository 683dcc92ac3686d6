/** Something the user gave us cannot be used. The message is the cause, then the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(cause: string, remedy = '') {
    super(`${cause} ${remedy}`.trim());
  }
}

export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

// Errors that cross a worker keep their name but lose their class.
export const isInputError = (error: unknown): error is Error =>
  error instanceof Error && error.name === 'InputError';

export const isCancelled = (error: unknown): boolean =>
  error instanceof Error && error.name === 'CancelledError';
