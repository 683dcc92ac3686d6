import type { Task } from '../../base/work.ts';
import { outcomesTask } from './reacher.ts';
import { sweepTask } from './sweep.ts';

export const ADVICE_TASKS: readonly Task<never, never, unknown>[] = [outcomesTask, sweepTask];
