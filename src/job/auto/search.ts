import { InputError } from '../../base/errors.ts';
import type { WorkOptions } from '../../base/work.ts';
import type { Check } from '../../simulate/check.ts';
import type { Finding } from '../../simulate/report.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { checkJob } from '../check.ts';
import { toolNumbersOf } from '../program.ts';
import type { Bench } from './bench.ts';
import { type Candidate, quickestFirst, type Recipe } from './recipe.ts';
import type { Roughing } from './roughing.ts';
import type { Survey } from './survey.ts';
import { amended, inLevels, meets, MOST_MISSED, simplestOf, type Trial, trialOf, widened } from './trial.ts';

/** The work of a trial is counted in these units, and never by the clock, so that every machine makes the same plan. */
const EFFORT = { allowed: 7, most: 10, upright: 1, rest: 0.5, sharedCurves: 1.5, leaning: 3.5, fine: 5 };
const MOST_AMENDMENTS = 3;
/** A guess is taken to be no more than this share too high. */
const DOUBT = 0.15;
const MOST_CHECKS = 3;
const MOST_PRESSED = 2;
/** Wider passes save no more than this share of the time. */
const MOST_GAINED = 0.08;
/** The share of a ball raster's time that leaning should come down to. */
const LEANING_AIM = 1 / 3;
/** A plan that leaves no spot over this many ridges high is worth this much more time. */
const EVEN = { ridges: 2, time: 1.05 };

function effortOf({ commission }: Bench, [{ cover }, ...rest]: Recipe): number {
  const after = EFFORT.rest * rest.length;
  if (cover.kind !== 'leaning') return EFFORT.upright + after;
  if (POSTURES[cover.posture].sharesCurves) return EFFORT.sharedCurves + after;
  return (commission.isNearTolerance ? EFFORT.fine : EFFORT.leaning) + after;
}

export interface Winner extends Trial {
  readonly check: Check;
}

/** The specs of the cutters that some of a check's findings are about. */
export function cuttersBlamed({ job, check }: Winner, matters: (finding: Finding) => boolean): string[] {
  const numbers = toolNumbersOf(job);
  const blamed = check.report.findings.filter(matters).map(({ tool }) => tool);
  return job.operations.flatMap(({ tool }, index) =>
    blamed.includes(numbers[index]) ? cutterSpec(tool.cutter) : [],
  );
}

export const cuttersOverloaded = (winner: Winner): string[] =>
  cuttersBlamed(winner, ({ kind }) => kind === 'heavy-cut');

/** Tries candidates for real, and keeps the quickest that holds the finish and passes the check. */
export class Search {
  readonly trials: Trial[] = [];
  private readonly bench: Bench;
  private readonly survey: Survey;
  private readonly roughing: Roughing;
  private readonly tell: (stage: string, done: number) => void;
  private readonly known = new Map<string, Trial | undefined>();
  private spent = 0;
  private plain?: Trial;
  /** The guess that led to the best trial, against which other guesses are weighed. */
  private bestGuess = Infinity;

  constructor(bench: Bench, survey: Survey, roughing: Roughing, tell: (stage: string, done: number) => void) {
    this.bench = bench;
    this.survey = survey;
    this.roughing = roughing;
    this.tell = tell;
  }

  /** The best first. Where none holds the finish, those that come nearest are ranked by time. */
  ranked(): Trial[] {
    const fewest = Math.min(...this.trials.map(({ missed }) => missed));
    const allowed = fewest <= MOST_MISSED ? MOST_MISSED : 1.25 * fewest;
    return [
      ...quickestFirst(this.trials.filter(({ missed }) => missed <= allowed)),
      ...this.trials.filter(({ missed }) => missed > allowed).sort((a, b) => a.missed - b.missed),
    ];
  }

  async tryBest(candidates: readonly Candidate[]): Promise<void> {
    const sorted = quickestFirst(
      candidates.map(({ recipe, minutes }) => ({
        recipe,
        minutes: minutes + this.roughing.guess(recipe[0].tool),
      })),
    );
    // Guesses at rest cuts are the least sure, so the best cut that needs none goes first unless it is far behind.
    const single = sorted.find(
      ({ recipe, minutes }) => recipe.length === 1 && minutes < 2 * sorted[0].minutes,
    );
    for (const candidate of new Set(single ? [single, ...sorted] : sorted)) {
      const isMet = this.trials.some(meets);
      if (isMet && (1 - DOUBT) * candidate.minutes > this.bestGuess) break;
      if (this.spent + effortOf(this.bench, candidate.recipe) > (isMet ? EFFORT.allowed : EFFORT.most))
        continue;
      const trial = await this.develop(candidate.recipe);
      if (trial && meets(trial) && trial === this.ranked()[0]) this.bestGuess = candidate.minutes;
    }
  }

  /** The best plain cut, by the first group that holds the finish. Of each, all that might beat the best plan are tried. */
  async tryPlain(groups: readonly (readonly Candidate[])[]): Promise<Trial | undefined> {
    const develop = ({ recipe }: Candidate) => this.develop(recipe, ({ length }) => length === 1);
    for (const [first, ...others] of groups) {
      const trial = await develop(first);
      if (!trial) continue;
      const all = [trial];
      for (const other of others) {
        const likely = (trial.minutes * other.minutes) / first.minutes;
        const next = (1 - DOUBT) * likely < this.ranked()[0].minutes && (await develop(other));
        if (next) all.push(next);
      }
      this.plain = quickestFirst(all.filter(meets))[0] ?? trial;
      if (meets(this.plain)) break;
    }
    return this.plain;
  }

  /** Passes are spaced with height to spare. A leaning plan that just misses its aim spends that. */
  async press(): Promise<void> {
    const leaning = this.ranked().filter((trial) => meets(trial) && trial.recipe[0].cover.kind === 'leaning');
    for (const trial of leaning.slice(0, MOST_PRESSED)) {
      const { minutes } = this.ranked()[0];
      const aim = LEANING_AIM * (this.plain?.minutes ?? Infinity);
      if (minutes <= aim) return;
      const recipe = widened(trial, this.bench.commission.scallop);
      if (recipe && (1 - MOST_GAINED) * trial.minutes < aim) await this.attempt(recipe);
    }
  }

  /** Tries a recipe, and amends it until it holds the finish or has lost. */
  private async develop(
    first: Recipe,
    isAllowed: (recipe: Recipe) => boolean = () => true,
  ): Promise<Trial | undefined> {
    let trial = await this.attempt(first);
    for (let round = 0; trial && !meets(trial) && round < MOST_AMENDMENTS; round++) {
      const [best] = this.ranked();
      if (meets(best) && best.minutes <= trial.minutes) break;
      const recipe = amended(trial, this.survey, this.bench.commission.scallop);
      const next = recipe && isAllowed(recipe) ? await this.attempt(recipe) : undefined;
      if (!next || next.missed > 0.9 * trial.missed) break;
      trial = next;
    }
    return trial;
  }

  /** The trials to check, in order. */
  private finalists(): Trial[] {
    const ranked = this.ranked();
    const plain = this.plain?.minutes ?? Infinity;
    const longest = Math.min(EVEN.time * ranked[0]?.minutes, plain);
    const highest = EVEN.ridges * this.bench.commission.scallop;
    const even = ranked.filter(
      (trial) => meets(trial) && trial.minutes < longest && !(trial.misses[0] > highest),
    );
    const first = simplestOf(even.length > 0 ? even : ranked.filter(meets), plain);
    const best = [...new Set([first, ...ranked])]
      .filter((trial) => trial !== undefined)
      .slice(0, MOST_CHECKS);
    return this.plain && !best.includes(this.plain) ? [...best, this.plain] : best;
  }

  async winner(work: WorkOptions): Promise<Winner> {
    let first: Winner | undefined;
    for (const trial of this.finalists()) {
      const checked = await this.eased(await this.tidied(trial), work);
      if (checked.check.report.verdict === 'pass') return checked;
      first ??= checked;
    }
    if (first) return first;
    throw this.bench.refusal ?? new InputError('No cut could be planned.', 'Add cutters to the library.');
  }

  private async attempt(recipe: Recipe): Promise<Trial | undefined> {
    const key = JSON.stringify(recipe);
    if (this.known.has(key)) return this.known.get(key);
    this.tell(`Trying plan ${this.known.size + 1}`, this.spent / (this.spent + EFFORT.allowed / 2));
    this.spent += effortOf(this.bench, recipe);
    const trial = await trialOf(this.bench, this.survey, await this.roughing.before(recipe[0].tool), recipe);
    this.known.set(key, trial);
    if (trial) this.trials.push(trial);
    return trial;
  }

  /** Without the cuts that found nothing to do. */
  private async tidied(trial: Trial): Promise<Trial> {
    const { kept } = this.bench.commission;
    const isKept = (settings: object) => kept.some((own) => JSON.stringify(own) === JSON.stringify(settings));
    const { job, plan } = trial;
    const operations = job.operations.filter(
      (cut, index) => plan.paths[index].moves.length > 0 || isKept(cut),
    );
    if (operations.length === job.operations.length) return trial;
    return { ...trial, ...(await this.bench.run(() => ({ ...job, operations }))) };
  }

  /** Checks a trial. A finishing cutter that meets too much at once then works down in levels first. */
  private async eased(trial: Trial, work: WorkOptions): Promise<Winner> {
    const check = await checkJob(trial.job, trial.plan, trial.files, work);
    const recipe = inLevels(trial.recipe, cuttersOverloaded({ ...trial, check }));
    const stepped = recipe && (await this.attempt(recipe));
    return stepped ? this.eased(await this.tidied(stepped), work) : { ...trial, check };
  }
}
