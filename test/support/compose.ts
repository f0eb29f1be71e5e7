import stream, { type Duplex } from 'node:stream';

/** Node has it, and its type declarations don't. */
export const { compose } = stream as unknown as { compose(...streams: unknown[]): Duplex };
