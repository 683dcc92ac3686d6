import { brief, clamp, cos, DEGREE } from '../../base/maths.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import { USUAL_SPLIT } from '../../toolpath/zones/index.ts';
import type { Bench, Run } from './bench.ts';
import { gapsOf } from './ground.ts';
import { diameterOf, type Recipe, type Rougher, type Stage } from './recipe.ts';
import { isRound } from './shelf.ts';
import type { Survey } from './survey.ts';

const TRIAL_SPOTS = 10_000;
/** The finish is held on 99% of the surface. This leaves room for another measure to take other spots. */
export const MOST_MISSED = 0.006;
/** Gaps are measured up to this many ridges. Those under `MILD` are ridges, and the others are places left out. */
const FARTHEST = 10;
const MILD = 2;
const NEAR_TIE = 1.02;

/** A recipe that has been planned, posted and measured. Shares are of the whole surface. */
export interface Trial extends Run {
  readonly roughers: readonly Rougher[];
  readonly recipe: Recipe;
  /** The share of what the cutters reach that keeps more than the ridge height. */
  readonly missed: number;
  /** The share that keeps more because none of them reaches it. */
  readonly unreached: number;
  /** What is left on each spot that is missed, most first, and how many of them are steep. */
  readonly misses: readonly number[];
  readonly steep: number;
  /** The height that 99% of what they reach keeps under. */
  readonly ridge: number;
}

export const meets = ({ missed }: Trial): boolean => missed <= MOST_MISSED;

/** Cuts that found nothing to do need no tool. */
function toolChangesOf({ job, plan }: Run): number {
  const specs = job.operations
    .filter((_, index) => plan.paths[index].moves.length > 0)
    .map(({ tool }) => cutterSpec(tool.cutter));
  return specs.filter((spec, index) => index > 0 && spec !== specs[index - 1]).length;
}

/** Of trials ranked by time, the one with the fewest tool changes that nearly ties with the first and takes no more than `longest`. */
export function simplestOf(ranked: readonly Trial[], longest: number): Trial | undefined {
  const [first] = ranked;
  const tied = ranked.filter(
    (trial) => trial === first || trial.minutes <= Math.min(NEAR_TIE * first.minutes, longest),
  );
  return tied.sort((a, b) => toolChangesOf(a) - toolChangesOf(b))[0];
}

export async function trialOf(
  bench: Bench,
  { finest, isWhole }: Survey,
  roughers: readonly Rougher[],
  recipe: Recipe,
): Promise<Trial | undefined> {
  const { commission, work } = bench;
  const { scallop } = commission;
  const run = await bench.run(() => commission.jobWith(roughers, recipe));
  if (!run) return undefined;
  const { spots } = bench.groundOf(run.job, TRIAL_SPOTS);
  const gaps = await gapsOf(await run.sweep(), spots, FARTHEST * scallop, work);
  const high = [...spots.keys()].filter((index) => gaps[index] > scallop);
  const tools = [...new Set([finest, ...recipe.map(({ tool }) => tool).filter(isRound)])];
  const touches = await bench.touches(
    run.plan.setup,
    tools,
    high.map((index) => spots[index]),
  );
  const beyond = new Set(high.filter((_, at) => !touches.some((isTouched) => isTouched[at])));
  const counts = (index: number) => isWhole || !beyond.has(index);
  const missed = high.filter(counts);
  const sorted = gaps.filter((_, index) => counts(index)).sort((a, b) => b - a);
  return {
    ...run,
    roughers,
    recipe,
    missed: missed.length / (sorted.length || 1),
    unreached: beyond.size / spots.length,
    misses: sorted.slice(0, missed.length),
    steep: missed.filter((index) => spots[index].normal[2] < cos(USUAL_SPLIT * DEGREE)).length,
    ridge: sorted[Math.floor(sorted.length / 100)] ?? 0,
  };
}

/** The recipe with each of these cutters working down in levels where it first cuts, unless they all do already. */
export function inLevels(recipe: Recipe, specs: readonly string[]): Recipe | undefined {
  const stepped = recipe.map((stage, index): Stage => {
    const isFirst = recipe.findIndex(({ tool }) => tool === stage.tool) === index;
    if (!isFirst || stage.levels || !specs.includes(cutterSpec(stage.tool.cutter))) return stage;
    // A loop along each wall clears any gap that a cutter twice as wide could not enter.
    const isNarrow = index > 0 && diameterOf(recipe[index - 1].tool) <= 2 * diameterOf(stage.tool);
    return { ...stage, levels: isNarrow ? 'waterline' : 'roughing' };
  });
  return stepped.some((stage, index) => stage !== recipe[index]) ? stepped : undefined;
}

const respaced = (recipe: Recipe, factor: number): Recipe =>
  recipe.map((stage) => ({ ...stage, scallop: Math.max(0.0005, Number(brief(stage.scallop * factor, 2))) }));

/** The recipe with passes further apart, if its ridges are well under the height that was asked for. */
export const widened = ({ recipe, ridge }: Trial, scallop: number): Recipe | undefined =>
  ridge < 0.88 * scallop ? respaced(recipe, Math.min(1.2, (0.95 * scallop) / ridge)) : undefined;

/** The recipe with closer passes where its ridges are a little high, or else with a cut for what it left out. */
export function amended(trial: Trial, { finest }: Survey, scallop: number): Recipe | undefined {
  const { recipe, misses, missed, steep } = trial;
  const last = recipe.at(-1)!;
  // Closer passes are to bring it well inside the limit, so that one more trial is enough.
  const ruling = misses[Math.floor((0.6 * misses.length * MOST_MISSED) / missed)];
  if (ruling <= MILD * scallop) return respaced(recipe, clamp((0.97 * scallop) / ruling, 0.5, 0.93));
  if (last.cover.kind === 'rotary') return undefined;
  // Crossing the last passes catches what lay between them.
  const angle = 'angle' in last.cover ? (last.cover.angle + 90) % 180 : 0;
  const isLarger = !isRound(last.tool) || diameterOf(last.tool) > diameterOf(finest);
  const rest: Stage = {
    tool: isLarger ? finest : last.tool,
    cover: { kind: steep > misses.length / 10 ? 'split' : 'raster', angle },
    scallop: last.scallop,
  };
  return [...recipe, rest];
}
