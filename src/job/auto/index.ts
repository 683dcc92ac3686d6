import type { WorkOptions } from '../../base/work.ts';
import type { ProgramFile } from '../../machine/motion.ts';
import type { Check } from '../../simulate/check.ts';
import { libraryOf } from '../../tooling/library.ts';
import { avoids } from '../clearance.ts';
import { parseJob } from '../parse.ts';
import type { Plan, Planner } from '../planner.ts';
import type { Job } from '../schema.ts';
import { Bench } from './bench.ts';
import { Commission, type Wishes } from './commission.ts';
import { leaningCandidates } from './leaning.ts';
import { type Note, stampOf } from './note.ts';
import { reasonsFor } from './reasons.ts';
import { type Candidate, quickestFirst } from './recipe.ts';
import { Roughing } from './roughing.ts';
import { Search } from './search.ts';
import { shelfOf } from './shelf.ts';
import { type Survey, surveyOf } from './survey.ts';
import { meets, type Trial } from './trial.ts';
import { UprightGuesses } from './upright.ts';

/** A job whose cuts have been chosen, with its paths, its program and the check of that. */
export interface AutoPlan {
  readonly job: Job & { readonly plan: Note };
  readonly plan: Plan;
  readonly files: readonly ProgramFile[];
  readonly check: Check;
  /** All that was planned and measured on the way, in order. */
  readonly trials: readonly Trial[];
}

/** How far the whole has come at the start of each step. */
const AT = { survey: 0, screen: 0.08, trials: 0.3, check: 0.85 };

/** A holder that is only checked would fail the plan, so it is avoided unless the user has said not to. */
function mindingHolders(job: Job): Job {
  const tools = [...libraryOf(job), ...job.operations.map(({ tool }) => tool)];
  const isInTheWay =
    job.fixtures.length > 0 || tools.some(({ holder, shankDiameter }) => holder ?? shankDiameter);
  if (!isInTheWay || avoids(job) || job.clearance.avoid === false) return job;
  return { ...job, clearance: { ...job.clearance, avoid: true } };
}

/** On a fourth axis there is no rest finishing, so the finest cutter goes over it all. The first is the plain one. */
function turnedCandidates({ pattern, scallop }: Commission, { finest }: Survey): Candidate[] {
  const patterns =
    pattern.pattern.kind === 'sides' ? (['sides'] as const) : (['helix', 'lengthwise'] as const);
  return patterns.map((name) => ({
    recipe: [{ tool: finest, cover: { kind: 'rotary', pattern: name }, scallop }],
    minutes: 1,
  }));
}

/** Chooses the roughing, finishing and rest cuts that hold a finish in the least time. */
export async function planForMe(
  given: Job,
  planner: Planner,
  wishes: Wishes = {},
  { onProgress, ...work }: WorkOptions = {},
): Promise<AutoPlan> {
  const tell = (stage: string, fraction: number) => onProgress?.({ stage, fraction });
  tell('Seeing where each cutter fits', AT.survey);
  const setup = planner.setUp(given);
  const commission = new Commission(mindingHolders(given), wishes, setup.stock);
  const bench = new Bench(commission, planner, work);
  const shelf = shelfOf(commission, setup);

  return planner.hoarding(async () => {
    const survey = await surveyOf(bench, shelf);
    const guesses = new UprightGuesses(commission, survey);
    guesses.checkLength();
    const isTurned = survey.setup.turning !== undefined;
    const candidates = isTurned ? turnedCandidates(commission, survey) : quickestFirst(guesses.candidates());
    const plain = isTurned ? candidates.slice(0, 1) : guesses.rasters();
    if (!isTurned) {
      tell('Comparing cutters, directions and methods', AT.screen);
      candidates.push(...(await leaningCandidates(bench, survey, guesses, candidates[0].minutes)));
    }

    const roughing = new Roughing(bench, shelf.roughers, survey);
    const search = new Search(bench, survey, roughing, (stage, done) =>
      tell(stage, AT.trials + done * (AT.check - AT.trials)),
    );
    await search.tryBest(candidates);
    const raster = await search.tryPlain(plain);
    tell('Checking the plan', AT.check);
    const winner = await search.winner(work);

    const { scallop } = commission;
    const reasons = reasonsFor({ commission, given, shelf, survey, winner, raster, trials: search.trials });
    const rounded = (minutes: number) => Math.round(100 * minutes) / 100;
    const job = parseJob(winner.job);
    const note: Note = {
      scallop,
      reasons,
      minutes: rounded(winner.minutes),
      ...(raster &&
        (meets(raster) || raster.minutes > winner.minutes) && { rasterMinutes: rounded(raster.minutes) }),
      stamp: stampOf(job),
    };
    return { ...winner, trials: search.trials, job: { ...parseJob({ ...job, plan: note }), plan: note } };
  });
}
