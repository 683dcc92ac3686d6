import { availableParallelism } from 'node:os';
import type { WorkOptions } from '../base/work.ts';
import { withWorkers } from '../workers/node-pool.ts';
import { MAX_WORKERS } from '../workers/pool.ts';
import { wholeNumber } from './flags.ts';
import { say, showProgress } from './terminal.ts';

export const workersFlag = wholeNumber(
  1,
  MAX_WORKERS,
  'How many threads share the work. The output is the same for any number. Default: one for each core.',
);

/**
 * Runs long work with workers, progress and Ctrl-C. A signal is heard only between steps, and files are
 * written in one step, so it never leaves one half made.
 */
export function withWork<Result>(
  workers: number | undefined,
  use: (work: WorkOptions) => Promise<Result>,
): Promise<Result> {
  const cancel = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.once(name, () => {
      cancel.abort();
      say('Cancelled.');
      // Dying of the signal, and not exiting, is what makes a shell stop its loop too.
      process.kill(process.pid, name);
    });
  }
  return withWorkers(workers ?? Math.min(availableParallelism(), MAX_WORKERS), (runner) =>
    use({ runner, signal: cancel.signal, onProgress: showProgress }),
  );
}
