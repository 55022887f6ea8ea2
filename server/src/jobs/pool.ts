import { Worker } from 'node:worker_threads';
import { CancelledError, InputError, UndecidedError, messageOf } from '../engine/base/errors';
import { ABANDONED, FINISHING, type JobMessage, RUNNING, type WorkerMessage, revived } from './messages';
import type { Control, Runner } from './runner';
import type { RequestOf, ResultOf, TaskName } from './tasks';

/** A cancelled job gets this long to notice its flag. Then its thread is ended. */
const GRACE_MILLISECONDS = 120;

function errorFrom({ name, message }: { name: string; message: string }): Error {
  if (name === 'CancelledError') return new CancelledError();
  return new (name === 'InputError' ? InputError : name === 'UndecidedError' ? UndecidedError : Error)(message);
}

function deathOf(error: unknown): Error {
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return new InputError('The job ran out of memory. Try a smaller input or another method.');
  }
  return new InputError(`The job's worker ended unexpectedly${error === undefined ? '.' : `: ${messageOf(error)}`}`);
}

function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  signal?.addEventListener('abort', listener);
  return () => signal?.removeEventListener('abort', listener);
}

/**
 * Worker threads, started when first needed. One that dies takes only its own job with it. Tinypool was no fit:
 * when a worker exits, it leaves that worker's job pending for ever.
 */
export class WorkerPool implements Runner {
  private readonly workers = new Set<Worker>();
  private idle: Worker[] = [];
  private readonly waiting: (() => void)[] = [];
  private busy = 0;

  constructor(
    private readonly workerPath: string,
    readonly threads: number,
    private readonly heapMegabytes?: number,
  ) {}

  async run<Name extends TaskName>(
    name: Name,
    request: RequestOf<Name>,
    control: Control = {},
  ): Promise<ResultOf<Name>> {
    if (this.busy === this.threads) await this.turn(control.cancel);
    else this.busy++;
    try {
      if (control.cancel?.aborted) throw new CancelledError();
      const flag = new Int32Array(new SharedArrayBuffer(4));
      return (await this.runOn(this.idle.pop() ?? this.spawn(), { name, request, flag }, control)) as ResultOf<Name>;
    } catch (error) {
      throw control.cancel?.aborted ? new CancelledError() : error;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  /** Starts some threads now, so that they load while the caller reads its input. */
  warm(count: number): void {
    while (this.workers.size < Math.min(count, this.threads)) this.idle.push(this.spawn());
  }

  async close(): Promise<void> {
    await Promise.all([...this.workers].map((worker) => worker.terminate()));
  }

  /** A job that is cancelled while it waits leaves the queue at once. */
  private turn(cancel: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const begin = (): void => {
        unsubscribe();
        resolve();
      };
      this.waiting.push(begin);
      const unsubscribe = onAbort(cancel, () => {
        this.waiting.splice(this.waiting.indexOf(begin), 1);
        reject(new CancelledError());
      });
    });
  }

  private spawn(): Worker {
    const worker = new Worker(this.workerPath, {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.heapMegabytes },
    });
    this.workers.add(worker);
    // The job that is running, if any, hears of an error through its own listener.
    worker.on('error', () => undefined);
    worker.on('exit', () => {
      this.workers.delete(worker);
      this.idle = this.idle.filter((other) => other !== worker);
    });
    return worker;
  }

  private runOn(worker: Worker, job: JobMessage, { finish, cancel, onProgress }: Control): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let grace: NodeJS.Timeout | undefined;
      const settle = (failure: Error | undefined, result?: unknown): void => {
        clearTimeout(grace);
        for (const unsubscribe of subscriptions) unsubscribe();
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        if (failure || cancel?.aborted) reject(failure ?? new CancelledError());
        else resolve(result);
      };
      const onError = (error: unknown): void => settle(deathOf(error));
      const onExit = (): void => onError(undefined);
      const onMessage = (message: WorkerMessage): void => {
        if ('progress' in message) return onProgress?.(revived(message.progress));
        this.idle.push(worker);
        return 'error' in message ? settle(errorFrom(message.error)) : settle(undefined, revived(message.result));
      };
      const subscriptions = [
        onAbort(finish, () => Atomics.compareExchange(job.flag, 0, RUNNING, FINISHING)),
        onAbort(cancel, () => {
          Atomics.store(job.flag, 0, ABANDONED);
          grace = setTimeout(() => {
            settle(new CancelledError());
            void worker.terminate();
          }, GRACE_MILLISECONDS);
        }),
      ];
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(job);
    });
  }
}
