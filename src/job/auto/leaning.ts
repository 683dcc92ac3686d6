import { isInputError } from '../../base/errors.ts';
import { runStage } from '../../base/work.ts';
import { sizeOf } from '../../geometry/box.ts';
import { indexMesh } from '../../geometry/tree.ts';
import { rotariesOf } from '../../machine/kinematics.ts';
import { Travel } from '../../machine/motion.ts';
import { postProgram } from '../../machine/post.ts';
import { readProgram } from '../../machine/read.ts';
import { estimateTime } from '../../simulate/time.ts';
import type { Tool } from '../../tooling/tool.ts';
import { linkLeaning } from '../../toolpath/lean/link.ts';
import type { Settings } from '../../toolpath/operations/finish-settings.ts';
import { siteOf } from '../../toolpath/operations/finish-site.ts';
import type { Workpiece } from '../../toolpath/operations/operation.ts';
import { POSTURES, type PostureName } from '../../toolpath/postures/index.ts';
import type { Pass, Site } from '../../toolpath/site.ts';
import { StockMap } from '../../toolpath/stock-map.ts';
import { finishedFacesOf } from '../check.ts';
import { feedsOf } from '../conditions.ts';
import type { Bench } from './bench.ts';
import { flatWidthOf } from './commission.ts';
import { limitsOf } from './ground.ts';
import { type Candidate, diameterOf, quickestFirst, type Stage } from './recipe.ts';
import { sampleTask } from './sample-passes.ts';
import type { Survey } from './survey.ts';
import type { UprightGuesses } from './upright.ts';

/** Cutters and directions are compared in the first of these, and then the others are tried with the best. */
const SCREENED: readonly PostureName[] = [
  'multi-point',
  'principal-axis',
  'third-order',
  'convex-hull',
  'hyper-osculating',
  'least-lean',
  'inclined',
  'drop-tilt',
];
const FIRST_ANGLES = [0, 90];
const OTHER_ANGLES = [30, 60, 120, 150];
const PLACES = [0.125, 0.375, 0.625, 0.875];
/** A whole cut takes longer than its samples say, since its passes overlap and it must also come and go. */
const BEYOND_SAMPLES = 1.3;
/** A posture that is slow to try must promise this much more. */
const HANDICAP = 1.1;
const MOST_CUTTERS = 4;
/** Screening stops where the best cutter takes this many times as long as an upright cut. */
const HOPELESS = 2;

interface Choice {
  readonly tool: Tool;
  readonly posture: PostureName;
  readonly angle: number;
}

interface Screened extends Choice, Candidate {}

/** Times a few sample passes of each leaning cut on the machine, and measures the strips that they cut. */
class Screen {
  private readonly bench: Bench;
  private readonly survey: Survey;
  private readonly guesses: UprightGuesses;
  private readonly workpiece: Workpiece;

  constructor(bench: Bench, survey: Survey, guesses: UprightGuesses) {
    const { job, pattern } = bench.commission;
    const { tree, stock } = survey.setup;
    const picked = finishedFacesOf({ ...job, operations: [pattern] }, tree);
    this.bench = bench;
    this.survey = survey;
    this.guesses = guesses;
    this.workpiece = {
      tree,
      target: picked && indexMesh(picked),
      stock: new StockMap(stock, Math.max(...sizeOf(stock)) / 8),
      isRoughed: true,
      safeZ: stock.max[2] + job.safeHeight,
      tolerance: job.tolerance,
      floor: limitsOf(bench.commission, survey.setup).floor,
      rotaries: rotariesOf(job.machine),
      pocketed: [],
      carvings: [],
      earlier: [],
    };
  }

  async of(choices: readonly Choice[]): Promise<Screened[]> {
    const { commission, work } = this.bench;
    const cuts = choices.map(({ tool, posture, angle }) => {
      const stage: Stage = { tool, cover: { kind: 'leaning', posture, angle }, scallop: commission.scallop };
      const [settings] = commission.cutsOf(stage, false) as Settings[];
      return { stage, settings, site: siteOf(this.workpiece, settings) };
    });
    const samplings = cuts.flatMap(({ site }, index) =>
      PLACES.map((share, rank) => ({ site, angle: choices[index].angle, share, rank })),
    );
    const { tree } = this.workpiece;
    const found = await runStage(work, 'Timing sample passes', sampleTask, { tree }, samplings);
    const screened: Screened[] = [];
    for (const [index, { stage, settings, site }] of cuts.entries()) {
      let [minutes, missed] = [0, 0];
      for (const sample of found.slice(index * PLACES.length, (index + 1) * PLACES.length)) {
        const [one, both] = sample
          ? [
              await this.minutesOf(settings, site, sample.passes),
              await this.minutesOf(settings, site, [...sample.passes, ...sample.next]),
            ]
          : [0, Infinity];
        // The second pass comes with the way to it. Past an edge there is none, and the first must stand for it.
        minutes += ((both > one ? both - one : one) * (sample?.count ?? 1)) / PLACES.length;
        missed += (sample?.missed ?? 0) / PLACES.length;
      }
      minutes *= BEYOND_SAMPLES;
      if (!(minutes > 0 && minutes < Infinity)) continue;
      // Which spots it misses is not known, so they are taken evenly.
      const isDone = this.survey.spots.map(
        (_, spot) => Math.floor((spot + 1) * missed) === Math.floor(spot * missed),
      );
      const [whole] = quickestFirst(this.guesses.completed({ recipe: [stage], minutes }, isDone));
      screened.push({ ...choices[index], recipe: [stage], minutes: whole.minutes });
    }
    return quickestFirst(screened);
  }

  /** From the start of the first pass to the end of the last, with the rotaries' speeds and limits counted. */
  private async minutesOf(settings: Settings, site: Site, passes: readonly Pass[]): Promise<number> {
    const { job } = this.bench.commission;
    if (passes.length === 0) return 0;
    try {
      const isDirected = POSTURES[site.posture].isDirected ?? false;
      const path = await linkLeaning(this.workpiece, site, passes, isDirected, {
        signal: this.bench.work.signal,
      });
      const section = {
        label: '',
        toolNumber: 1,
        cutter: settings.tool.cutter,
        feeds: feedsOf(job, settings),
        path,
      };
      const files = postProgram([section], {
        name: 'sample',
        machine: job.machine,
        tolerance: job.tolerance,
      });
      const motion = readProgram(files, job.machine);
      const { seconds } = estimateTime(motion, job.machine);
      const down = motion.tips.findIndex(
        (z, at) => at % 3 === 2 && motion.travels[(at - 2) / 3] === Travel.feed && z < this.workpiece.safeZ,
      );
      return (seconds[motion.travels.lastIndexOf(Travel.feed)] - seconds[(down - 2) / 3]) / 60;
    } catch (error) {
      if (isInputError(error)) return Infinity;
      throw error;
    }
  }
}

/** Leaning cuts that may beat `upright` minutes, the most promising first. */
export async function leaningCandidates(
  bench: Bench,
  survey: Survey,
  guesses: UprightGuesses,
  upright: number,
): Promise<Candidate[]> {
  const { commission } = bench;
  if (!rotariesOf(commission.job.machine) || commission.startsWithRest) return [];
  const all = [...survey.touches.keys()].filter((tool) => flatWidthOf(tool) > 0);
  // Of one diameter, the cutter with a round corner leaves the kinder surface.
  const bulls = all.filter(({ cutter }) => cutter.shape === 'bull');
  const tools = all
    .filter((tool) => bulls.includes(tool) || !bulls.map(diameterOf).includes(diameterOf(tool)))
    .slice(0, MOST_CUTTERS);
  if (tools.length === 0) return [];
  const screen = new Screen(bench, survey, guesses);
  const [posture, ...postures] = SCREENED;
  const cutters = await screen.of(
    tools.flatMap((tool) => FIRST_ANGLES.map((angle) => ({ tool, posture, angle }))),
  );
  if (!(cutters[0]?.minutes < HOPELESS * upright)) return [];
  const angles = await screen.of(OTHER_ANGLES.map((angle) => ({ ...cutters[0], angle })));
  const aimed = quickestFirst([...cutters, ...angles]);
  const others = await screen.of(postures.map((other) => ({ ...aimed[0], posture: other })));
  // Dual drive cuts the same strips as multi-point, and takes far less work to space them.
  const shared = aimed.map(({ recipe: [stage], angle, minutes }): Candidate => ({
    recipe: [{ ...stage, cover: { kind: 'leaning', posture: 'dual-drive', angle } }],
    minutes,
  }));
  // Near the tolerance it may take the path's own straying for ridges, so it is tried once, to fall back on.
  if (commission.isNearTolerance) {
    const rest = quickestFirst([...aimed, ...others]);
    return [{ ...shared[0], minutes: rest[0].minutes }, ...rest];
  }
  const slower = [...aimed, ...others].map(({ recipe, minutes }) => ({
    recipe,
    minutes: HANDICAP * minutes,
  }));
  return quickestFirst([...shared, ...slower]);
}
