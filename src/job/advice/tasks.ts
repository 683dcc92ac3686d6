import type { Task } from '../../base/work.ts';

export const ADVICE_TASKS: readonly Task<never, never, unknown>[] = [];
