import { InputError } from '../../base/errors.ts';
import { runStage } from '../../base/work.ts';
import { needsFiveAxes } from '../../toolpath/indexed.ts';
import { postureOf } from '../../toolpath/operations/finish-settings.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import type { Job } from '../schema.ts';
import type { Setup } from '../setup.ts';
import type { AdviceOptions } from './cutter.ts';
import { nothingToFinish, subjectOf } from './subject.ts';
import { type Direction, sweepTask } from './sweep.ts';
import { measuredUpright } from './upright.ts';

export interface DirectionAdvice {
  readonly cut: number;
  /** Whether the cut leans. If not, its axis never changes and only length counts. */
  readonly leans: boolean;
  /** The ridge height that the lengths are for. */
  readonly ridge: number;
  readonly directions: readonly Direction[];
  /** The steadiest for a cut that leans, and otherwise the shortest. */
  readonly best: Direction;
  readonly shortest: Direction;
}

export interface DirectionOptions extends AdviceOptions {
  /** In degrees. Left out, every 15° of a half turn. */
  readonly angles?: readonly number[];
  /** How many trial passes are laid at each angle. */
  readonly lines?: number;
}

const ANGLES = Array.from({ length: 12 }, (_, i) => 15 * i);
const USUAL_LINES = 32;
/** Figures this close, as a share and outright, are a tie. */
const TIE = { share: 0.03, outright: 1e-5 };

function leastBy(directions: readonly Direction[], key: keyof Direction): Direction[] {
  const least = Math.min(...directions.map((direction) => direction[key]));
  return directions.filter((direction) => direction[key] <= least * (1 + TIE.share) + TIE.outright);
}

/** Of those that tie, one along an axis of the machine, or else the very shortest. */
function shortestOf(directions: readonly Direction[]): Direction {
  const tied = leastBy(directions, 'length').sort((a, b) => Math.round(a.length - b.length));
  return tied.find(({ angle }) => angle % 90 === 0) ?? tied[0];
}

/** Ranks the angles of a raster by the posture change rate of Li's "Process Planning for Five-Axis Milling", and by length. */
export async function adviseDirection(
  job: Job,
  setup: Setup,
  { cut, angles = ANGLES, lines = USUAL_LINES, ...work }: DirectionOptions = {},
): Promise<DirectionAdvice> {
  const subject = subjectOf(job, setup, cut);
  const { settings, ridge, rotaries } = subject;
  if (settings.kind !== 'finish')
    throw new InputError('Five-axis finishing lays out its own passes.', 'Ask about ordinary finishing.');
  const { leans } = POSTURES[postureOf(settings)];
  if (leans && !rotaries) throw needsFiveAxes(`The posture ${settings.posture}`, 'keep the cutter upright');
  const sweeping = { subject, leans, lines: leans ? lines : Math.ceil(lines / 2) };
  const swept = await runStage(work, 'Trying each direction', sweepTask, sweeping, angles);
  const directions = swept.filter((direction) => direction !== undefined);
  if (directions.length === 0) throw nothingToFinish();
  for (let i = 0; !leans && i < directions.length; i++) {
    work.onProgress?.({ stage: 'Measuring the paths', fraction: i / directions.length });
    directions[i] = await measuredUpright(subject, settings, setup.stock, directions[i], lines, work);
  }
  const best = shortestOf(leastBy(leastBy(directions, 'rate'), 'worstRate'));
  return { cut: subject.cut, leans, ridge, directions, best, shortest: shortestOf(directions) };
}
