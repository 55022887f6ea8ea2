// The entry of a worker thread.
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../engine/base/errors';
import { loadSolver } from '../engine/logic/solver';
import { ABANDONED, type JobMessage, RUNNING, type WorkerMessage, revived } from './messages';
import { runTask } from './runner';
import type { RequestOf } from './tasks';

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

async function work({ name, request, flag }: JobMessage): Promise<void> {
  try {
    const result = await runTask(name, revived(request) as RequestOf<typeof name>, {
      finishing: () => Atomics.load(flag, 0) !== RUNNING,
      abandoned: () => Atomics.load(flag, 0) === ABANDONED,
      progress: (progress) => send({ progress }),
    });
    send({ result });
  } catch (error) {
    if (process.env.INVOLUTE_DEBUG) console.error(error);
    send({ error: { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) } });
  }
}

// A failure to load comes again with the first job, which reports it.
loadSolver().catch(() => undefined);
parentPort?.on('message', (job: JobMessage) => void work(job));
