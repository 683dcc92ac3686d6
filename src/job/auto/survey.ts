import type { Tool } from '../../tooling/tool.ts';
import type { Setup } from '../setup.ts';
import type { Bench } from './bench.ts';
import { gapsOf, type Ground } from './ground.ts';
import { isRound, type Shelf } from './shelf.ts';

/** Enough to choose by. Trials are measured on more. */
export const SURVEY_SPOTS = 2000;

/** Where on the part each cutter fits. */
export interface Survey extends Ground {
  readonly setup: Setup;
  /** Which of the whole ground's spots these are. The others are finished by the cuts that stay. */
  readonly indices: readonly number[];
  readonly touches: ReadonlyMap<Tool, readonly boolean[]>;
  /** The smallest cutter that is worth fitting. A plan must finish all that it reaches. */
  readonly finest: Tool;
  /** Whether that is as good as all of the surface. */
  readonly isWhole: boolean;
}

/** A smaller cutter is worth fitting if it reaches this much more of the surface. On a fourth axis it must go over it all. */
const WORTH = { whole: 0.003, flat: 0.01, turned: 0.03 };

export const shareOf = (marks: readonly boolean[]): number =>
  marks.filter(Boolean).length / (marks.length || 1);

/** The spots that the cuts that stay do not finish. */
async function spotsLeft(bench: Bench, { spots }: Ground): Promise<number[]> {
  const { commission, work } = bench;
  const { kept, scallop } = commission;
  const all = [...spots.keys()];
  const run = kept.length > 0 ? await bench.run(() => commission.jobWith([], [])) : undefined;
  bench.refusal = undefined;
  if (!run) return all;
  const gaps = await gapsOf(
    await run.sweep(),
    bench.groundOf(run.job, SURVEY_SPOTS).spots,
    2 * scallop,
    work,
  );
  const left = all.filter((index) => !(gaps[index] <= scallop));
  return left.length > 0 ? left : all;
}

export async function surveyOf(bench: Bench, { finishers }: Shelf): Promise<Survey> {
  const whole = bench.groundOf(bench.commission.job, SURVEY_SPOTS);
  const indices = await spotsLeft(bench, whole);
  const ground = { area: whole.area, spots: indices.map((index) => whole.spots[index]) };
  const setup = bench.planner.setUp(bench.commission.job);
  const found = await bench.touches(setup, finishers, ground.spots);
  const touches = new Map(finishers.map((tool, index) => [tool, found[index]]));
  const round = finishers.filter(isRound);
  const choice = round.length > 0 ? round : finishers;
  const missedBy = (tool: Tool) => 1 - shareOf(touches.get(tool)!);
  const least = Math.min(...choice.map(missedBy));
  const isWhole = least <= WORTH.whole;
  const allowed = setup.turning ? least + WORTH.turned : isWhole ? WORTH.whole : least + WORTH.flat;
  const finest = choice.find((tool) => missedBy(tool) <= allowed)!;
  return { ...ground, setup, indices, touches, finest, isWhole: isWhole && !setup.turning };
}
