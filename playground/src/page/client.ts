import type { Calls, Reply, Request } from '../model.js';

/** The worker's script, which the build puts here. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** A worker, and its functions as promises. Once it is stopped, those that are open never settle. */
export class Client {
  private readonly worker = new Worker(WORKER_URL);
  private readonly open = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(onProgress: (share: number) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) return onProgress(data.progress);
      if ('error' in data) this.open.get(data.id)?.reject(new Error(data.error));
      else this.open.get(data.id)?.resolve(data.result as never);
      this.open.delete(data.id);
    };
    this.worker.onerror = ({ message }) => {
      for (const { reject } of this.open.values())
        reject(new Error(message ?? 'The worker could not start.'));
      this.open.clear();
    };
  }

  call<Name extends keyof Calls>(
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const request: Request = { id: ++this.lastId, name, values };
    return new Promise((resolve, reject) => {
      this.open.set(request.id, { resolve, reject });
      this.worker.postMessage(request);
    });
  }

  stop(): void {
    this.worker.terminate();
    this.open.clear();
  }
}
