import { InputError } from '../../base/errors.ts';
import type { Cutter } from '../../tooling/cutter.ts';
import type { Tool } from '../../tooling/tool.ts';
import type { Settings } from '../../toolpath/operations/finish-settings.ts';
import type { OperationSettings } from '../../toolpath/operations/index.ts';
import { ballAloneOf, type PairName, pairOf, PAIRS } from '../../toolpath/zones/pairs.ts';
import type { Job } from '../schema.ts';

/** Which pair, and the ball's partner if it is not the usual one. */
export interface Pairing {
  readonly pair: PairName;
  readonly partner?: Cutter;
}

const isWhole = (cut?: OperationSettings): cut is Settings => cut?.kind === 'finish' && !cut.rest;
const isZoned = (cut?: OperationSettings): boolean => isWhole(cut) && (cut.zone?.kind ?? 'all') !== 'all';

/** The last finishing cut, and the range of cuts that it spans with those that it already shares the model with. */
export function finishingOf({ operations }: Job): { cut: Settings; start: number; end: number } {
  const last = operations.findLastIndex(isWhole);
  if (last < 0) {
    throw new InputError(
      'The job has no finishing cut from above to share between two cutters.',
      'Add a Finishing cut, on a machine with three or five axes.',
    );
  }
  let start = last;
  while (isZoned(operations[start]) && isZoned(operations[start - 1])) start--;
  return { cut: operations[last] as Settings, start, end: last + 1 };
}

/** A job's own library gives the partner that is nearest in size to the ball. */
function partnerOf({ library = [] }: Job, { tool }: Settings, { pair, partner }: Pairing): Tool | undefined {
  if (partner) {
    const own = library.find(({ cutter }) => JSON.stringify(cutter) === JSON.stringify(partner));
    return own ?? { cutter: partner, ...(tool.holder && { holder: tool.holder }) };
  }
  const gap = ({ cutter }: Tool) => Math.abs(cutter.diameter - tool.cutter.diameter);
  return library
    .filter(({ cutter }) => cutter.shape === PAIRS[pair].partner)
    .sort((a, b) => gap(a) - gap(b))[0];
}

/** The partner's cut and the ball's. */
export function twoCutsOf(job: Job, pairing: Pairing): [Settings, Settings] {
  const { cut } = finishingOf(job);
  return pairOf(cut, pairing.pair, partnerOf(job, cut, pairing));
}

/** The job with these cuts in place of its finishing. */
export function finishedBy(job: Job, cuts: readonly Settings[]): Job {
  const { start, end } = finishingOf(job);
  return { ...job, operations: job.operations.toSpliced(start, end - start, ...cuts) };
}

export const withTwoCutters = (job: Job, pairing: Pairing): Job => finishedBy(job, twoCutsOf(job, pairing));
export const withBallAlone = (job: Job): Job => finishedBy(job, [ballAloneOf(finishingOf(job).cut)]);
