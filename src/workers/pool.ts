import { type Endpoint, type Remote, wrap } from 'comlink';
import { CancelledError } from '../base/errors.ts';
import type { MapOptions, Runner, Task } from '../base/work.ts';
import type { TaskHost } from './task-host.ts';

/** A running worker, on any platform. */
export interface Spawned {
  readonly endpoint: Endpoint;
  terminate(): void;
}

/** Starts a worker that exposes a TaskHost. `onCrash` is called if it dies. */
export type Spawn = (onCrash: (reason: string) => void) => Spawned;

interface Batch {
  readonly name: string;
  readonly shared: Record<string, unknown>;
  isOver: boolean;
  done(output: unknown, index: number): void;
  fail(error: unknown): void;
}

interface Piece {
  readonly batch: Batch;
  readonly input: unknown;
  readonly index: number;
  crashes: number;
}

interface Member {
  readonly worker: Spawned;
  readonly host: Remote<TaskHost>;
  readonly held: Record<string, unknown>;
  readonly running: Set<Piece>;
}

export const MAX_WORKERS = 64;
/** A second piece waits inside each worker, so that it never idles while its answer travels. */
const IN_FLIGHT = 2;
const MAX_CRASHES = 3;
/** A worker that is still on cancelled work after this long is replaced. */
const CANCEL_GRACE_MS = 500;

/** Shares tasks among workers, which start when first needed. A piece whose worker crashes is run again. */
export class Pool implements Runner {
  private readonly spawn: Spawn;
  private readonly size: number;
  private readonly members = new Set<Member>();
  /** The next piece is the last. */
  private waiting: Piece[] = [];

  constructor(spawn: Spawn, size: number) {
    this.spawn = spawn;
    this.size = size;
  }

  /** Starts the workers now, so that they load while other things are done. */
  warm(): void {
    while (this.members.size < this.size) this.recruit();
  }

  map<Shared extends object, Input, Output>(
    { name }: Task<Shared, Input, Output>,
    shared: Shared,
    inputs: readonly Input[],
    { signal, onResult }: MapOptions<Output> = {},
  ): Promise<Output[]> {
    if (signal?.aborted) return Promise.reject(new CancelledError());
    if (inputs.length === 0) return Promise.resolve([]);
    return new Promise((resolve, reject) => {
      const outputs = new Array<Output>(inputs.length);
      let left = inputs.length;
      const cancel = () => batch.fail(new CancelledError());
      const batch: Batch = {
        name,
        shared: shared as Record<string, unknown>,
        isOver: false,
        done(output, index) {
          outputs[index] = output as Output;
          onResult?.(outputs[index], index);
          if (--left > 0) return;
          signal?.removeEventListener('abort', cancel);
          resolve(outputs);
        },
        fail: (error) => {
          signal?.removeEventListener('abort', cancel);
          this.abandon(batch);
          reject(error);
        },
      };
      signal?.addEventListener('abort', cancel);
      const pieces = inputs.map((input, index) => ({ batch, input, index, crashes: 0 }));
      this.waiting = [...pieces.reverse(), ...this.waiting];
      this.dispatch();
    });
  }

  /** Stops the workers, and cancels whatever is unfinished. */
  dispose(): void {
    for (const member of this.members) this.dismiss(member);
    for (const batch of new Set(this.waiting.map((piece) => piece.batch))) batch.fail(new CancelledError());
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const [idlest] = [...this.members].sort((a, b) => a.running.size - b.running.size);
      const load = idlest?.running.size ?? Infinity;
      if (load > 0 && this.members.size < this.size) this.start(this.recruit(), this.waiting.pop()!);
      else if (load < (this.waiting.length > this.size ? IN_FLIGHT : 1))
        this.start(idlest, this.waiting.pop()!);
      else return;
    }
  }

  private recruit(): Member {
    const worker = this.spawn((reason) => {
      if (!this.members.has(member)) return;
      const [piece] = member.running;
      this.dismiss(member);
      if (piece && ++piece.crashes >= MAX_CRASHES) {
        piece.batch.fail(
          new Error(`A worker keeps crashing (${reason}). The job may be too large for the memory.`),
        );
      }
      this.dispatch();
    });
    const member: Member = { worker, host: wrap<TaskHost>(worker.endpoint), held: {}, running: new Set() };
    this.members.add(member);
    return member;
  }

  private start(member: Member, piece: Piece): void {
    const { batch } = piece;
    const changed = Object.fromEntries(
      Object.entries(batch.shared).filter(([key, value]) => member.held[key] !== value),
    );
    Object.assign(member.held, changed);
    member.running.add(piece);
    member.host
      .run(batch.name, changed, Object.keys(batch.shared), piece.input)
      .then((output) => {
        if (member.running.delete(piece) && !batch.isOver) batch.done(output, piece.index);
      })
      .catch((error: unknown) => {
        member.running.delete(piece);
        batch.fail(error);
      })
      .finally(() => this.dispatch());
  }

  /** Stops a worker, and puts what it was doing back at the head of the queue. */
  private dismiss(member: Member): void {
    this.members.delete(member);
    member.worker.terminate();
    this.waiting.push(...[...member.running].filter(({ batch }) => !batch.isOver));
    member.running.clear();
  }

  private abandon(batch: Batch): void {
    batch.isOver = true;
    this.waiting = this.waiting.filter((piece) => piece.batch !== batch);
    const stuck = () =>
      [...this.members].filter(({ running }) => [...running].some((piece) => piece.batch === batch));
    if (stuck().length === 0) return;
    setTimeout(() => {
      for (const member of stuck()) this.dismiss(member);
      this.dispatch();
    }, CANCEL_GRACE_MS);
  }
}
