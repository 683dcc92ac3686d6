import type { Kernels } from '../kernels.ts';

export type Rhino = Kernels['rhino'];

/** Notes an object in the kernel's memory, to be freed when the work is done. */
export type Keep = <Handle>(handle: Handle) => Handle;

export interface Handles {
  readonly keep: Keep;
  readonly free: () => void;
}

export function handlesOf(rhino: Rhino): Handles {
  const kept: unknown[] = [];
  // Tables have a `delete` of their own, which removes a row, so the common ancestor's is used.
  const ancestor = Object.getPrototypeOf(rhino.CommonObject.prototype) as { delete(): void };
  return {
    keep(handle) {
      if (handle) kept.push(handle);
      return handle;
    },
    free() {
      while (kept.length > 0) ancestor.delete.call(kept.pop());
    },
  };
}

/** Runs `work`, and then frees what it kept. */
export function withHandles<Result>(rhino: Rhino, work: (keep: Keep) => Result): Result {
  const { keep, free } = handlesOf(rhino);
  try {
    return work(keep);
  } finally {
    free();
  }
}
