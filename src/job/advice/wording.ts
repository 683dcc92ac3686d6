import { brief } from '../../base/maths.ts';
import { describeCutter } from '../../tooling/cutter.ts';
import type { CutterAdvice, CutterTrial } from './cutter.ts';
import type { DirectionAdvice } from './direction.ts';
import type { Direction } from './sweep.ts';

export const describeMissed = ({ missed }: CutterTrial): string =>
  missed < 0.001 ? 'under 0.1%' : `${brief(100 * missed, missed < 0.01 ? 1 : 2)}%`;

const CAUSES = {
  tight: 'it does not fit',
  floor: 'it would have to go under the bottom of the model',
  steep: 'it cannot lean far enough',
  holder: 'its holder or shank is in the way',
  fixture: 'a clamp or the table is in the way',
};

export const describeTrial = (trial: CutterTrial): string =>
  trial.why
    ? `misses ${describeMissed(trial)}, where ${CAUSES[trial.why]}`
    : `reaches everything${trial.mustLean ? ' by leaning' : ''}`;

export function cutterSummary({ trials, best, corner }: CutterAdvice): string {
  const trial = trials[best];
  const name = describeCutter(trial.tool.cutter);
  if (trial.reachesAll) return `The largest cutter that ${describeTrial(trial)} is the ${name}.`;
  const cause = corner ? ': the part has sharp inside corners' : '';
  return `None of your cutters reaches everything${cause}. About the best is the ${name}. It ${describeTrial(trial)}.`;
}

export const describeLength = (length: number): string =>
  length < 1000 ? `${brief(length, 2)} mm` : `${brief(length / 1000, length < 10_000 ? 2 : 3)} m`;

export const describeSteps = ({ length, passes, step, stepover }: Direction): string =>
  `About ${describeLength(length)} in ${passes} ${passes === 1 ? 'pass' : 'passes'}: step about ${brief(step, 2)} mm, step-over about ${brief(stepover, 2)} mm.`;

/** Whether the steadiest direction is noticeably longer than the shortest. */
export const isTradeOff = ({ best, shortest }: DirectionAdvice): boolean =>
  best.length > 1.03 * shortest.length;

export function directionSummary(advice: DirectionAdvice): string {
  const { leans, best, shortest } = advice;
  if (!leans) return `The path is shortest at ${best.angle}°.`;
  if (!isTradeOff(advice)) return `The cutter is steadiest, and the path shortest, at ${best.angle}°.`;
  return `The cutter is steadiest at ${best.angle}°, but the path is ${Math.round(100 * (1 - shortest.length / best.length))}% shorter at ${shortest.angle}°.`;
}
