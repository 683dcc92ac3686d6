import type { Task } from '../../base/work.ts';

export const AUTO_TASKS: readonly Task<never, never, unknown>[] = [];
