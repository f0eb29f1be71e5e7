// All that the engine needs from Node. The browser's build replaces this module.
import { setImmediate } from 'node:timers/promises';

/** Resolves once the event loop has had a turn. */
export const nextTurn = (): Promise<void> => setImmediate();
