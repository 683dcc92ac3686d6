import { adviseCutter, type CutterAdvice } from '../job/advice/cutter.ts';
import { adviseDirection, type DirectionAdvice } from '../job/advice/direction.ts';
import type { Consultant } from './consultant.ts';

export interface AdviceQuestion {
  readonly about: 'cutter' | 'direction';
  readonly cut: number;
}

export interface Advice {
  readonly cutter?: CutterAdvice;
  readonly direction?: DirectionAdvice;
}

export const advice: Consultant<AdviceQuestion, Advice> = async ({ about, cut }, { job, planner, work }) => {
  const asked = [job, planner.setUp(job), { ...work, cut }] as const;
  return about === 'cutter'
    ? { cutter: await adviseCutter(...asked) }
    : { direction: await adviseDirection(...asked) };
};
