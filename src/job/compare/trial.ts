import { InputError } from '../../base/errors.ts';
import { clamp } from '../../base/maths.ts';
import type { WorkOptions } from '../../base/work.ts';
import { type Box, sizeOf } from '../../geometry/box.ts';
import { type Motion, Travel } from '../../machine/motion.ts';
import { readProgram } from '../../machine/read.ts';
import type { Outcome } from '../../simulate/heatmap.ts';
import type { Report } from '../../simulate/report.ts';
import { estimateTime } from '../../simulate/time.ts';
import { operationOf } from '../../toolpath/operations/index.ts';
import { checkJob } from '../check.ts';
import type { Planner } from '../planner.ts';
import { writeProgram } from '../program.ts';
import type { Job } from '../schema.ts';

/** What one entry's program does, in millimetres and minutes. The report is of the whole job. */
export interface Figures {
  readonly report: Report;
  /** What is left where the cutter fits: 99% keeps under the first. */
  readonly scallop99: number;
  readonly scallopPeak: number;
  /** Of the compared cut alone. */
  readonly cutLength: number;
  readonly cutMinutes: number;
}

/** How the passes lie, for pictures that are to show their ridges. */
export interface Ridges {
  /** About how far apart they are. */
  readonly pitch: number;
  /** The direction of a section that crosses most of them. */
  readonly across: 'x' | 'y';
}

/** The program itself is not kept: only a job's own is ever exported. */
export interface Trial {
  readonly figures: Figures;
  readonly ridges: Ridges;
  readonly outcome: Outcome;
}

/** Plans, posts and checks a job, as if it were to be cut. */
export async function trialOf(planner: Planner, job: Job, cut: number, work: WorkOptions): Promise<Trial> {
  const plan = await planner.plan(job, work);
  const settings = job.operations[cut];
  if (plan.paths[cut].moves.length === 0)
    throw new InputError('It has nothing to cut.', operationOf(settings).whyEmpty(settings));
  const { report, leftover, part, stock, swept } = await checkJob(job, plan, writeProgram(job, plan), work);

  const alone = writeProgram({ ...job, operations: [settings] }, { ...plan, paths: [plan.paths[cut]] });
  const motion = readProgram(alone, job.machine);
  const { feedLength, minutes } = estimateTime(motion, job.machine);
  const { scallop99, scallopPeak } = leftover;
  return {
    figures: { report, scallop99, scallopPeak, cutLength: feedLength, cutMinutes: minutes },
    ridges: ridgesOf(motion, plan.setup.tree.box),
    outcome: { part, stock, swept },
  };
}

function ridgesOf({ tips, travels }: Motion, part: Box): Ridges {
  let [alongX, alongY] = [0, 0];
  for (let move = 1; move < travels.length; move++) {
    if (travels[move] !== Travel.feed) continue;
    alongX += Math.abs(tips[3 * move] - tips[3 * move - 3]);
    alongY += Math.abs(tips[3 * move + 1] - tips[3 * move - 2]);
  }
  const [width, depth] = sizeOf(part);
  return {
    pitch: Math.min(width, depth, (width * depth) / (alongX + alongY)),
    across: alongX > alongY ? 'y' : 'x',
  };
}

/** The highest of this many points on a ridge is within 4% of its crest. */
const POINTS_PER_RIDGE = 50;

/** How many points along a section resolve the ridges of every one of these trials. */
export function sectionPoints(length: number, all: readonly Ridges[]): number {
  const pitch = Math.min(...all.map((ridges) => ridges.pitch));
  return clamp(Math.ceil((POINTS_PER_RIDGE * length) / pitch), 1500, 30_000);
}
