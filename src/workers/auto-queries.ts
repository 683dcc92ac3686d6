import { planForMe } from '../job/auto/index.ts';
import type { Job } from '../job/schema.ts';
import type { Consultant } from './consultant.ts';

/** Gives the open job with cuts chosen for a ridge height. */
export const auto: Consultant<{ scallop: number }, Job> = async (wishes, { job, planner, work }) =>
  (await planForMe(job, planner, wishes, work)).job;
