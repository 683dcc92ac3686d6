import { type Box, boxOf } from '../geometry/box.ts';
import { cropped } from '../geometry/crop.ts';
import { MAX_VARIANTS } from '../job/compare/schema.ts';
import { type Trial, trialOf } from '../job/compare/trial.ts';
import type { Planner } from '../job/planner.ts';
import { heatmapOf, type Sampling, sectionOf } from '../simulate/heatmap.ts';
import type { Heatmap, Section } from '../simulate/report.ts';
import type { Consultant, Desk } from './consultant.ts';

/** A closer look at an entry that has been measured. */
export type Look =
  | { readonly kind: 'close-up'; readonly within: Box }
  | ({ readonly kind: 'section'; readonly direction: 'x' | 'y'; readonly at: number } & Sampling);

/** Each is about the job that comes with it, which is one entry of a comparison. */
export type CompareQuestion = (Look | { readonly kind: 'measure' } | { readonly kind: 'forget' }) & {
  readonly cut: number;
  /** It has jumped the queue, so it gets no answer if the entry has to be planned again. */
  readonly isUrgent?: boolean;
};

export interface Measured extends Omit<Trial, 'outcome'> {
  readonly heatmap: Heatmap;
  readonly part: Box;
}

export interface CompareAnswers {
  measure: Measured;
  'close-up': Heatmap;
  section: Section;
  forget: undefined;
}

/** More than a view has pixels on the part, and few enough to draw four times over. */
const HEATMAP_POINTS = 90_000;
/** Room for an entry or two that were replaced. */
const TRIALS_KEPT = MAX_VARIANTS + 2;

/** Trials go when their model does. The latest used is the last. */
const kept = new WeakMap<Planner, Map<string, Trial>>();

async function trialAt({ cut, isUrgent }: CompareQuestion, { job, planner, work }: Desk) {
  const trials = kept.get(planner) ?? new Map<string, Trial>();
  kept.set(planner, trials);
  const key = JSON.stringify([job, cut]);
  const trial = trials.get(key) ?? (isUrgent ? undefined : await trialOf(planner, job, cut, work));
  trials.delete(key);
  if (trial) trials.set(key, trial);
  for (const old of [...trials.keys()].slice(0, -TRIALS_KEPT)) trials.delete(old);
  return trial;
}

export const compare: Consultant<CompareQuestion, CompareAnswers[keyof CompareAnswers]> = async (
  question,
  desk,
) => {
  if (question.kind === 'forget') return void kept.delete(desk.planner);
  const trial = await trialAt(question, desk);
  if (!trial) return undefined;
  const { outcome, ...measured } = trial;
  if (question.kind === 'section') return sectionOf(outcome, question.direction, question.at, question);
  const part = question.kind === 'close-up' ? cropped(outcome.part, question.within) : outcome.part;
  const heatmap = await heatmapOf({ ...outcome, part }, desk.work, {
    added: HEATMAP_POINTS,
    pitch: trial.ridges.pitch,
  });
  return question.kind === 'close-up' ? heatmap : { ...measured, heatmap, part: boxOf(part.positions) };
};
