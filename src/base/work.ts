import { CancelledError } from './errors.ts';

/**
 * A pure function that any worker can run. `shared` holds the large read-only values, each of which
 * reaches a worker once; `input` is one small share of the work. Both must survive structured cloning.
 */
export interface Task<Shared extends object, Input, Output> {
  readonly name: string;
  readonly run: (shared: Shared, input: Input) => Output;
}

export const defineTask = <Shared extends object, Input, Output>(
  name: string,
  run: (shared: Shared, input: Input) => Output,
): Task<Shared, Input, Output> => ({ name, run });

export interface MapOptions<Output> {
  readonly signal?: AbortSignal;
  /** Called as each result arrives, in any order. */
  readonly onResult?: (output: Output, index: number) => void;
}

/** Runs a task over its inputs, and returns the outputs in the inputs' order. */
export interface Runner {
  map<Shared extends object, Input, Output>(
    task: Task<Shared, Input, Output>,
    shared: Shared,
    inputs: readonly Input[],
    options?: MapOptions<Output>,
  ): Promise<Output[]>;
}

export interface Progress {
  /** What is being done, in the user's words. */
  readonly stage: string;
  /** How much of that stage is done, from 0 to 1. */
  readonly fraction: number;
}

export interface WorkOptions {
  readonly runner?: Runner;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const BREATH_INTERVAL_MS = 50;
let lastBreath = 0;

/** Called within long work: lets messages in now and then, and throws once the work is cancelled. */
export async function breathe(signal: AbortSignal | undefined): Promise<void> {
  if (!signal) return;
  if (Date.now() - lastBreath > BREATH_INTERVAL_MS) {
    await new Promise((resolve) => setTimeout(resolve));
    lastBreath = Date.now();
  }
  if (signal.aborted) throw new CancelledError();
}

/** Runs tasks on the calling thread. */
export const inlineRunner: Runner = {
  async map(task, shared, inputs, { signal, onResult } = {}) {
    const outputs = [];
    for (const [index, input] of inputs.entries()) {
      await breathe(signal);
      outputs.push(task.run(shared, input));
      onResult?.(outputs[index], index);
    }
    return outputs;
  },
};

/** Runs a task as one stage of the progress shown. */
export function runStage<Shared extends object, Input, Output>(
  { runner = inlineRunner, signal, onProgress }: WorkOptions,
  stage: string,
  task: Task<Shared, Input, Output>,
  shared: Shared,
  inputs: readonly Input[],
  onResult?: (output: Output, index: number) => void,
): Promise<Output[]> {
  let done = 0;
  onProgress?.({ stage, fraction: 0 });
  return runner.map(task, shared, inputs, {
    signal,
    onResult(output, index) {
      onResult?.(output, index);
      onProgress?.({ stage, fraction: ++done / inputs.length });
    },
  });
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Splits 0..count into spans. Their size never depends on the pool's, so neither does any result. */
export function spansOf(count: number, size: number): Span[] {
  return Array.from({ length: Math.ceil(count / size) }, (_, index) => ({
    start: index * size,
    end: Math.min(count, (index + 1) * size),
  }));
}
