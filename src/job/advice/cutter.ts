import { InputError } from '../../base/errors.ts';
import { DEGREE } from '../../base/maths.ts';
import { runStage, spansOf, type WorkOptions } from '../../base/work.ts';
import { sizeOf, type Vec3 } from '../../geometry/box.ts';
import { distance } from '../../geometry/polyline.ts';
import { describeCutter } from '../../tooling/cutter.ts';
import { libraryOf } from '../../tooling/library.ts';
import { profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { onTable } from '../../toolpath/reach/shadow.ts';
import { surroundingsOf } from '../clearance.ts';
import type { Job } from '../schema.ts';
import type { Setup } from '../setup.ts';
import { type Miss, type Outcome, outcomesTask } from './reacher.ts';
import { type Spots, spotsOf } from './spots.ts';
import { type Subject, subjectOf } from './subject.ts';

/** How one cutter fares. */
export interface CutterTrial {
  /** In the cut's holder, if the library gives it none. */
  readonly tool: Tool;
  readonly reachesAll: boolean;
  /** The share of the area, from 0 to 1. It can be 0 for a cutter that misses only the bottoms of creases. */
  readonly missed: number;
  /** Whether it reaches some places only by leaning. */
  readonly mustLean: boolean;
  /** The commonest cause of its misses, and the middle of the largest patch of them. */
  readonly why?: Miss;
  readonly at?: Vec3;
  /** x, y, z of each place that it misses. */
  readonly misses: Float32Array;
}

export interface CutterAdvice {
  readonly cut: number;
  /** From the largest down to the first that reaches everything, and then the balls down to the first that does. */
  readonly trials: readonly CutterTrial[];
  /** The trial to take: the first that reaches everything, or else the largest that misses about the least. */
  readonly best: number;
  /** A sharp inside corner, if the part has one. */
  readonly corner?: Vec3;
  /** A place counts as reached if no more than this is left on it. */
  readonly ridge: number;
  /** How far from upright the cutters were let lean, in degrees. */
  readonly limit: number;
}

export interface AdviceOptions extends WorkOptions {
  /** Counted from 0. Left out, it is the first finishing cut. */
  readonly cut?: number;
}

/** Finding that no lean will do takes many tries. */
const USUAL_SPOTS = { upright: 3000, leaning: 1500 };
const SPOTS_PER_TASK = 100;
/** A smaller cutter is not worth taking for less than this share of the area. */
const NOT_WORTH = 0.002;
/** Misses within this share of the part's size of each other are one patch. */
const PATCH = 0.08;

/** A V or a taper finishes with its tip, however wide it is further up. */
function widthOf({ cutter }: Tool): number {
  const { coneSlope, corner, radius } = profileOf(cutter);
  return coneSlope === Infinity ? radius : corner;
}

/** By falling width and then rising corner radius, which is by falling width of strip. */
export const largestFirst = (tools: readonly Tool[]): Tool[] =>
  tools.toSorted(
    (a, b) => widthOf(b) - widthOf(a) || profileOf(a.cutter).corner - profileOf(b.cutter).corner,
  );

const isBall = ({ cutter }: Tool): boolean => cutter.shape === 'ball';

function candidatesOf(job: Job, { settings }: Subject): Tool[] {
  const { holder } = settings.tool;
  const tools = libraryOf(job).filter((tool) => settings.kind === 'finish' || isBall(tool));
  if (tools.length === 0)
    throw new InputError(
      'Five-axis finishing needs a ball, and there is none among your cutters.',
      'Add one.',
    );
  return largestFirst(tools.map((tool) => (tool.holder || !holder ? tool : { ...tool, holder })));
}

const isMiss = (outcome: Outcome): outcome is Miss => outcome !== 'upright' && outcome !== 'leaning';

const mostOf = <Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item | undefined => {
  const scores = items.map(scoreOf);
  return items[scores.indexOf(Math.max(...scores))];
};

function trialOf(
  tool: Tool,
  { even, creased }: Spots,
  outcomes: readonly Outcome[],
  patch: number,
): CutterTrial {
  const points = [...even, ...creased].filter((_, i) => isMiss(outcomes[i])).map(({ point }) => point);
  const causes = outcomes.filter(isMiss);
  const some = points.filter((_, i) => i % Math.ceil(points.length / 200) === 0);
  return {
    tool,
    reachesAll: points.length === 0,
    missed: outcomes.slice(0, even.length).filter(isMiss).length / even.length,
    mustLean: outcomes.includes('leaning'),
    why: mostOf([...new Set(causes)], (cause) => causes.filter((each) => each === cause).length),
    at: mostOf(some, (point) => some.filter((other) => distance(point, other) < patch).length),
    misses: Float32Array.from(points.flat()),
  };
}

/** Tries the library's cutters on the part, from the largest down, after Li's "Process Planning for Five-Axis Milling". */
export async function adviseCutter(
  job: Job,
  setup: Setup,
  { cut, spots: count, ...work }: AdviceOptions & { readonly spots?: number } = {},
): Promise<CutterAdvice> {
  const subject = subjectOf(job, setup, cut);
  const { floor, ridge, rotaries, limit, target } = subject;
  const tools = candidatesOf(job, subject);
  const spots = spotsOf(subject, count ?? (rotaries ? USUAL_SPOTS.leaning : USUAL_SPOTS.upright));
  const all = [...spots.even, ...spots.creased];
  const surroundings = onTable(surroundingsOf(job, setup), setup.stock.min[2]);
  const scene = { surroundings, floor, ridge, rotaries, limit };
  const trials: CutterTrial[] = [];
  for (const tool of tools) {
    const winners = trials.filter(({ reachesAll }) => reachesAll);
    if (winners.some((trial) => isBall(trial.tool))) break;
    if (winners.length > 0 && !isBall(tool)) continue;
    const inputs = spansOf(all.length, SPOTS_PER_TASK).map(({ start, end }) => ({
      tool,
      spots: all.slice(start, end),
    }));
    const outcomes = await runStage(
      work,
      `Trying the ${describeCutter(tool.cutter)}`,
      outcomesTask,
      scene,
      inputs,
    );
    trials.push(trialOf(tool, spots, outcomes.flat(), PATCH * Math.max(...sizeOf(target.box))));
  }
  const least = Math.min(...trials.map(({ missed }) => missed));
  const first = trials.findIndex(({ reachesAll }) => reachesAll);
  const best = first >= 0 ? first : trials.findIndex(({ missed }) => missed <= least + NOT_WORTH);
  return { cut: subject.cut, trials, best, corner: spots.corner, ridge, limit: Math.round(limit / DEGREE) };
}
