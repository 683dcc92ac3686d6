import type { WorkOptions } from '../base/work.ts';
import type { Planner } from '../job/planner.ts';
import type { Job } from '../job/schema.ts';
import type { Survey } from './survey.ts';

/** The open job, and what the engine keeps of its model. */
export interface Desk {
  readonly job: Job;
  readonly planner: Planner;
  readonly survey: Survey;
  readonly work: WorkOptions;
}

/** Answers one kind of question for the page. Both the question and the answer are plain data. */
export type Consultant<Question, Answer> = (question: Question, desk: Desk) => Promise<Answer>;
