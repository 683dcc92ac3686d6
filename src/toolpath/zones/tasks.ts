import type { Task } from '../../base/work.ts';
import { flatFitTask } from './convex.ts';
import { remainderTask } from './remainder.ts';

export const ZONE_TASKS: readonly Task<never, never, unknown>[] = [flatFitTask, remainderTask];
