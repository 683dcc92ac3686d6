import type { WorkOptions } from '../../base/work.ts';
import { cutterName, duration, mm, percent } from '../../simulate/summary.ts';
import { checkJob } from '../check.ts';
import type { Planner } from '../planner.ts';
import { writeProgram } from '../program.ts';
import type { Job } from '../schema.ts';
import { finishedBy, finishingOf, type Pairing, twoCutsOf, withBallAlone } from './two-cutters.ts';

/** Of a whole job, as its program is checked. */
export interface Measured {
  readonly minutes: number;
  readonly ridge: number;
  readonly passes: boolean;
}

export interface Gain {
  /** The job with two cutters, or with the one of them that finds anything to cut. */
  readonly job: Job;
  readonly alone: Measured;
  /** Absent if the ball's partner finds nothing to cut. */
  readonly paired?: Measured;
  readonly isWorthIt: boolean;
  /** In a sentence or two. */
  readonly advice: string;
}

/** A second cutter is not worth the trouble for less than this share of the time, or of the ridge height. */
const WORTHWHILE = { time: 0.05, ridge: 0.25 };

/** Ridges are measured where the last cut's cutter fits, which is the same ground with a partner and without. */
async function measured(planner: Planner, job: Job, work: WorkOptions): Promise<Measured> {
  const plan = await planner.plan(job, work);
  const last = finishingOf(job).end - 1;
  const { report } = await checkJob(job, plan, writeProgram(job, plan), work, (cut) => cut === last);
  return { minutes: report.minutes, ridge: report.ridge, passes: report.verdict === 'pass' };
}

export function adviceOn(alone: Measured, paired: Measured): Pick<Gain, 'isWorthIt' | 'advice'> {
  const saved = 1 - paired.minutes / alone.minutes;
  const rougher = paired.ridge / alone.ridge - 1;
  const against = (why: string) => ({ isWorthIt: false, advice: `Keep to the ball alone: ${why}.` });
  const ridges = `${mm(paired.ridge)} instead of ${mm(alone.ridge)}`;
  if (alone.passes && !paired.passes) return against('the program with two cutters fails its check');
  if (rougher > WORTHWHILE.ridge) return against(`two cutters leave higher ridges, ${ridges}`);
  if (saved >= WORTHWHILE.time) {
    const minutes = duration(alone.minutes - paired.minutes);
    return {
      isWorthIt: true,
      advice: `Worth it: the job is ${percent(saved)} quicker, by about ${minutes}.`,
    };
  }
  if (saved <= -WORTHWHILE.time) return against(`two cutters take ${percent(-saved)} longer`);
  if (rougher < -WORTHWHILE.ridge)
    return {
      isWorthIt: true,
      advice: `Worth it for the finish: ridges of ${ridges}, in about the same time.`,
    };
  return against('two cutters gain too little for the trouble');
}

/** Plans and checks the job with a ball alone and with a pair, at the same ridge height. */
export async function gainOf(
  planner: Planner,
  given: Job,
  pairing: Pairing,
  work: WorkOptions = {},
): Promise<Gain> {
  const single = withBallAlone(given);
  const alone = await measured(planner, single, work);
  const cuts = twoCutsOf(given, pairing);
  const both = finishedBy(given, cuts);
  const { start } = finishingOf(given);
  const { paths } = await planner.plan(both, work);
  const [partnerCuts, ballCuts] = cuts.map((_, i) => paths[start + i].moves.length > 0);
  if (!partnerCuts) {
    const advice = `Keep to the ball alone: there is nothing here for a ${cutterName(cuts[0].tool.cutter)}.`;
    return { job: single, alone, isWorthIt: false, advice };
  }
  const job = ballCuts ? both : finishedBy(given, [cuts[0]]);
  const paired = await measured(planner, job, work);
  const { isWorthIt, advice } = adviceOn(alone, paired);
  const more = ballCuts
    ? ''
    : ` The ${cutterName(cuts[0].tool.cutter)} would do it all, with no need of the ball.`;
  return { job, alone, paired, isWorthIt, advice: advice + more };
}
