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
import { type Outcome, reasonsFor, warningsFor } from './reasons.ts';
import { type Candidate, quickestFirst } from './recipe.ts';
import { Roughing } from './roughing.ts';
import { cuttersBlamed, Search } from './search.ts';
import { type Shelf, shelfOf, without } from './shelf.ts';
import { type Survey, surveyOf } from './survey.ts';
import type { Trial } from './trial.ts';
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

const MOST_RETRIES = 2;

type Tell = (stage: string, fraction: number) => void;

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

async function searchOn(bench: Bench, shelf: Shelf, tell: Tell): Promise<Outcome> {
  const { commission, work } = bench;
  const survey = await surveyOf(bench, shelf);
  const guesses = new UprightGuesses(commission, survey);
  guesses.checkLength();
  const isTurned = survey.setup.turning !== undefined;
  const candidates = isTurned ? turnedCandidates(commission, survey) : quickestFirst(guesses.candidates());
  const plain = isTurned ? [candidates.slice(0, 1)] : guesses.rasters();
  if (!isTurned) {
    tell('Comparing cutters, directions and methods', AT.screen);
    candidates.push(...(await leaningCandidates(bench, survey, guesses, candidates[0].minutes)));
  }
  const search = new Search(bench, survey, new Roughing(bench, shelf.roughers, survey), (stage, done) =>
    tell(stage, AT.trials + done * (AT.check - AT.trials)),
  );
  await search.tryBest(candidates);
  const raster = await search.tryPlain(plain);
  await search.press();
  tell('Checking the plan', AT.check);
  return { commission, shelf, raster, winner: await search.winner(work), trials: search.trials };
}

function noteOn(outcome: Outcome, given: Job): Note {
  const { commission, winner, raster } = outcome;
  const rounded = (minutes: number) => Math.round(100 * minutes) / 100;
  const isComparable = raster && raster.minutes >= winner.minutes;
  const warnings = warningsFor(outcome);
  return {
    scallop: commission.scallop,
    reasons: reasonsFor(outcome, given),
    ...(warnings.length > 0 && { warnings }),
    minutes: rounded(winner.minutes),
    ...(isComparable && { rasterMinutes: rounded(raster.minutes) }),
    stamp: stampOf(parseJob(winner.job)),
  };
}

/** Chooses the roughing, finishing and rest cuts that hold a finish in the least time. */
export async function planForMe(
  given: Job,
  planner: Planner,
  wishes: Wishes = {},
  { onProgress, ...work }: WorkOptions = {},
): Promise<AutoPlan> {
  let reached = 0;
  const tell: Tell = (stage, fraction) =>
    onProgress?.({ stage, fraction: (reached = Math.max(reached, fraction)) });
  tell('Seeing where each cutter fits', AT.survey);
  const setup = planner.setUp(given);
  const commission = new Commission(mindingHolders(given), wishes, setup.stock);
  const bench = new Bench(commission, planner, work);

  return planner.hoarding(async () => {
    let outcome = await searchOn(bench, shelfOf(commission, setup), tell);
    // A cutter that fails the check, as one whose flutes are too short does, is put aside.
    for (let round = 0; round < MOST_RETRIES && outcome.winner.check.report.verdict === 'fail'; round++) {
      const shelf = without(
        outcome.shelf,
        cuttersBlamed(outcome.winner, ({ severity }) => severity === 'fault'),
      );
      if (!shelf) break;
      outcome = await searchOn(bench, shelf, tell);
    }
    const { winner, trials } = outcome;
    const plan = noteOn(outcome, given);
    return { ...winner, trials, job: { ...parseJob({ ...winner.job, plan }), plan } };
  });
}
