import type { Task } from '../../base/work.ts';

export const ZONE_TASKS: readonly Task<never, never, unknown>[] = [];
