import type { Readable } from 'node:stream';
import { ownFeeders } from './delivery.js';
import { isRequest } from './source.js';
import { WorkStream } from './work-stream.js';

/**
 * Ends a stage's output, and spares what is piped into it the rest of its work.
 *
 * Node has no way for a stream to say "enough": `pipeline` fails if one closes before its end. So every stream has
 * to reach a true end. Ours do so at once, and so can a plain source. Any other is read to its end, for nothing:
 * a gunzip, say, would fail if its input were cut short.
 */
export function stopEarly(stage: WorkStream<never>): void {
  stage.stop();
  const running = new Set([...stage.feeders].filter((feeder) => !feeder.readableEnded));
  for (const feeder of [...running]) {
    feeder.unpipe(stage).once('end', () => {
      running.delete(feeder);
      if (running.size === 0) stage.end();
    });
    if (readersOf(feeder) === 0) spare(feeder);
    feeder.resume();
  }
}

function spare(stream: Readable & { writableFinished?: boolean }): void {
  if (stream.destroyed) return;
  if (stream instanceof WorkStream) {
    stopEarly(stream);
  } else if (stream.writableFinished === false) {
    // Rows can stop after any row, so ours in front of someone else's Transform may end.
    for (const feeder of ownFeeders.get(stream) ?? [])
      if (feeder.readableObjectMode && readersOf(feeder) === 1) spare(feeder);
  } else if (!isRequest(stream)) {
    stream.push(null);
    while (stream.read() !== null);
    // At once, since a read that is under way must not push after the end.
    stream.destroy();
  }
}

const readersOf = (stream: Readable): number =>
  stream.listenerCount('data') + stream.listenerCount('readable');
