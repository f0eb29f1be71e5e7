import { Transform } from 'node:stream';

/**
 * A Transform that can fail without losing what it has pushed.
 * Node's own throws its queue away on an error, so `for await` would miss the rows before a bad one.
 */
export class DrainingTransform extends Transform {
  private failure: Error | undefined;

  /** Call this in place of the callback: the stream fails once its queue has been read. */
  protected failAfterDrain(error: unknown): void {
    this.failure = error instanceof Error ? error : new Error(String(error), { cause: error });
    if (this.readableLength === 0) this.destroy(this.failure);
  }

  override read(size?: number): ReturnType<Transform['read']> {
    const chunk = super.read(size);
    // A reader who asks for more bytes than are left would wait for ever.
    const starved = chunk === null && size !== undefined && size > this.readableLength;
    if (this.failure && (this.readableLength === 0 || starved)) this.destroy(this.failure);
    return chunk;
  }
}
