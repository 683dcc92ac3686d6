import { proxy, type Remote, wrap } from 'comlink';
import { CancelledError } from '../base/errors.ts';
import type { Engine, Listener } from './engine.ts';
import type { Player } from './playback.worker.ts';

const MAX_CRASHES = 3;
/** An engine that is still on cancelled work after this long is replaced. */
const CANCEL_GRACE_MS = 3000;

class CrashError extends Error {}

interface Running<Api> {
  readonly api: Remote<Api>;
  /** Ends the worker, and fails the requests that it has in hand. */
  stop(error: Error): void;
}

export type Request<Api, Answer> = (api: Remote<Api>) => Promise<Answer>;

/** Gives a worker one request at a time. It starts when needed, and a request that it dies on is repeated. */
export class Supervisor<Api> {
  private readonly spawn: () => Worker;
  private readonly cancel?: (api: Remote<Api>) => void;
  private running?: Running<Api>;
  private readonly failures = new Set<(error: Error) => void>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(spawn: () => Worker, cancel?: (api: Remote<Api>) => void) {
    this.spawn = spawn;
    this.cancel = cancel;
  }

  ask<Answer>(request: Request<Api, Answer>, signal?: AbortSignal): Promise<Answer> {
    const answer = this.queue.then(async () => {
      for (let crashes = 1; ; crashes++) {
        if (signal?.aborted) throw new CancelledError();
        try {
          return await this.attempt(request, signal);
        } catch (error) {
          if (!(error instanceof CrashError) || crashes === MAX_CRASHES) throw error;
        }
      }
    });
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  /** Goes ahead of the queue, and is answered when the request in hand next draws breath. */
  async interject<Answer>(request: Request<Api, Answer>): Promise<Answer> {
    for (let losses = 1; ; losses++) {
      try {
        return await this.attempt(request);
      } catch (error) {
        const isLost = error instanceof CrashError || error instanceof CancelledError;
        if (!isLost || losses === MAX_CRASHES) throw error;
      }
    }
  }

  /** Frees the worker's memory. The next request starts another. */
  stop(): void {
    this.running?.stop(new CancelledError());
  }

  private async attempt<Answer>(request: Request<Api, Answer>, signal?: AbortSignal): Promise<Answer> {
    const { api } = (this.running ??= this.start());
    let timer: ReturnType<typeof setTimeout> | undefined;
    const abort = () => {
      this.cancel?.(api);
      timer = setTimeout(() => this.stop(), CANCEL_GRACE_MS);
    };
    signal?.addEventListener('abort', abort);
    let fail!: (error: Error) => void;
    try {
      return await new Promise<Answer>((resolve, reject) => {
        this.failures.add((fail = reject));
        request(api).then(resolve, reject);
      });
    } finally {
      this.failures.delete(fail);
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  private start(): Running<Api> {
    const worker = this.spawn();
    const running: Running<Api> = {
      api: wrap<Api>(worker),
      stop: (error) => {
        if (this.running !== running) return;
        this.running = undefined;
        worker.terminate();
        for (const fail of this.failures) fail(error);
      },
    };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      const reason = event.message || 'it did not start';
      running.stop(
        new CrashError(`A worker keeps crashing (${reason}). The job may be too large for the memory.`),
      );
    });
    return running;
  }
}

export type EngineClient = Pick<Supervisor<Engine>, 'ask'>;

export const createEngineClient = (): Supervisor<Engine> =>
  new Supervisor<Engine>(
    () => new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module' }),
    (engine) => void engine.cancel(),
  );

export const createPlayerClient = (): Supervisor<Player> =>
  new Supervisor(() => new Worker(new URL('./playback.worker.ts', import.meta.url), { type: 'module' }));

/** A listener that the engine can call from its worker. */
export const listening = (listener: Listener): Listener => proxy(listener);
