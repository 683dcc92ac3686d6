import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { inlineRunner, type Runner } from '../base/work.ts';
import { Pool, type Spawn } from './pool.ts';

/** The Node build writes the worker beside the bundle that holds this module. */
const WORKER_FILE = './node-task.worker.js';

export const spawnThread =
  (script: URL): Spawn =>
  (onCrash) => {
    const worker = new Worker(script);
    worker.on('error', (error) => onCrash(error.message));
    worker.on('exit', (status) => onCrash(`it stopped with status ${status}`));
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  };

/** Lends `use` a pool whose threads are already starting. One worker means the calling thread. */
export async function withWorkers<Result>(
  count: number,
  use: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  if (count === 1) return use(inlineRunner);
  const pool = new Pool(spawnThread(new URL(WORKER_FILE, import.meta.url)), count);
  try {
    pool.warm();
    return await use(pool);
  } finally {
    pool.dispose();
  }
}
