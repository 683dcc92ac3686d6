import { useEffect } from 'react';
import { create } from 'zustand';
import { isFinishing } from '../../job/auto/commission.ts';
import { usualScallopOf } from '../../job/auto/note.ts';
import type { Job } from '../../job/schema.ts';
import { jobs } from '../state/app.ts';
import { useConsulting } from '../state/consult.ts';
import type { Draft } from '../state/draft.ts';
import { setView } from '../state/view.ts';

export const PLAN_PLACE = 'plan';

/** What planning changes in a job. */
type Planned = Pick<Job, 'operations' | 'clearance'>;

interface Remembered {
  readonly scallop?: number;
  readonly before?: Planned;
}

/** By the id of each opened job. It outlasts the workspace, which is taken down while the samples are on show. */
const useRemembered = create<Partial<Record<number, Remembered>>>(() => ({}));

function put(job: Job): void {
  void jobs.edit([], job, PLAN_PLACE);
  const operation = Math.max(0, job.operations.findIndex(isFinishing));
  setView({ operation, hiddenOperations: [], picking: undefined });
}

/** "Plan for me" for the open job. It is kept above the steps, so that the user may look round while it works. */
export function usePlanning(draft: Draft) {
  const { job, handle } = draft;
  const { progress, failure, ask, cancel } = useConsulting('auto');
  const { scallop = usualScallopOf(job), before } = useRemembered((all) => all[handle.id]) ?? {};
  const remember = (own: Remembered) => useRemembered.setState({ [handle.id]: own });
  // A plan for the job as it was would undo the edit.
  useEffect(() => cancel, [job, cancel]);

  return {
    progress,
    failure,
    scallop,
    cancel,
    want(wanted: number) {
      cancel();
      remember({ scallop: wanted, before });
    },
    async start() {
      const planned = await ask(draft, { scallop });
      if (!planned) return;
      const { operations, clearance } = job.plan && before ? before : job;
      remember({ scallop, before: { operations, clearance } });
      put(planned);
    },
    goBack:
      before &&
      (() => {
        remember({ scallop });
        put({ ...job, ...before, plan: undefined });
      }),
  };
}

export type Planning = ReturnType<typeof usePlanning>;
