import type { Duplex, Readable } from 'node:stream';

/** A stream that is piped from, and may be written to as well. */
type Feeder = Readable & Partial<Pick<Duplex, 'writable' | 'writableFinished'>>;

/**
 * Returns a function that stops everything that is piped into `stage`, however far up, and ends `stage`.
 *
 * Node has no way for a stream to say "enough": `pipeline` fails if a stream closes early, and really ending
 * one would have it flush half a record. So each stream announces its end, and is then destroyed.
 */
export function upstreamStopper(stage: Duplex): () => void {
  const feeders = new Set<Readable>();
  stage.on('pipe', (feeder) => feeders.add(feeder)).on('unpipe', (feeder) => feeders.delete(feeder));
  return () => {
    const piped = [...feeders];
    for (const feeder of piped) feeder.unpipe(stage);
    if (piped.length > 0) stopAll(piped, () => stage.end());
  };
}

function stopAll(streams: readonly Readable[], then: () => void): void {
  let running = 1;
  const stopped = () => {
    if (--running === 0) then();
  };
  for (const stream of streams) {
    if (stream.readableEnded) continue;
    running++;
    stream.once('end', stopped);
    if (mustRunOn(stream)) stream.resume();
    else stop(stream);
  }
  stopped();
}

function stop(stream: Feeder): void {
  // On 'finish', whatever is piped into a stream unpipes itself, and so makes itself known.
  const feeders: Readable[] = [];
  stream.on('unpipe', (feeder) => feeders.push(feeder));
  if (stream.writableFinished === false) stream.emit('finish');
  stopAll(feeders, () => {
    stream.emit('end');
    stream.destroy();
  });
}

/** Whether closing the stream would hurt someone else, so that the rest has to be read and thrown away. */
function mustRunOn(stream: Feeder): boolean {
  const hasOtherReaders = stream.listenerCount('data') > 0;
  const hasUnknownWriter = stream.writable === true && stream.listenerCount('unpipe') === 0;
  const isHttpRequest = 'method' in stream && typeof stream.method === 'string';
  const isTwoWaySocket = 'remoteAddress' in stream && stream.writable === true;
  return hasOtherReaders || hasUnknownWriter || isHttpRequest || isTwoWaySocket;
}
