import { getSystemErrorMap } from 'node:util';
import { escapeControls } from '../support/wording.js';

/** The exit statuses. */
export const EXIT = { ok: 0, badData: 1, failed: 2 } as const;

/** Wrong usage or failed I/O. The user gets its message as one line, and status 2. */
export class Failure extends Error {}

/** Tells the user of a failure. */
export function complain({ message }: Failure): void {
  process.stderr.write(`csvmend: ${escapeControls(message)}\n`);
}

/** What to say when `error` stopped a file from being read or written. */
export function ioFailure(action: 'read' | 'write', name: string, error: unknown): Failure {
  const { code = '', errno = 0, message } = error as NodeJS.ErrnoException;
  const reason = code.startsWith('Z_')
    ? `the gzip data is damaged (${message})`
    : code === 'EISDIR'
      ? 'it is a folder'
      : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new Failure(`can't ${action} ${name}: ${reason}.`, { cause: error });
}

/** Whether the program behind a pipe has stopped reading, as `head` does. */
export function isClosedPipe(error: unknown): boolean {
  return error instanceof Failure && (error.cause as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
}
