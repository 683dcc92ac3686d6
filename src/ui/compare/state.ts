import { create } from 'zustand';
import type { Progress } from '../../base/work.ts';
import type { Variant } from '../../job/compare/schema.ts';
import { usualVariants } from '../../job/compare/usual.ts';
import { usualCutOf, variedJob } from '../../job/compare/variants.ts';
import type { Job } from '../../job/schema.ts';
import { listening } from '../../workers/client.ts';
import type { CompareAnswers, CompareQuestion, Look, Measured } from '../../workers/compare-queries.ts';
import { engine, jobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { isSame } from '../state/paths.ts';
import { setView } from '../state/view.ts';

/** With none of the last three, it was stopped. */
export interface Entry {
  readonly id: number;
  readonly variant: Variant;
  /** The open job as this entry changes it, unless it cannot be so changed. */
  readonly job?: Job;
  readonly progress?: Progress;
  readonly measured?: Measured;
  readonly failure?: string;
}

export interface Comparison {
  /** The job as it was when the comparison began, and the number of the cut that is varied. */
  readonly draft: Draft;
  readonly cut: number;
  readonly entries: readonly Entry[];
}

/** `wasOpen` sends the keyboard back to the button that opened it. */
export const useComparison = create<{ open?: Comparison; wasOpen?: boolean }>(() => ({}));
export const useIsComparing = (): boolean => useComparison(({ open }) => open !== undefined);

export const WAITING = 'Waiting its turn';

const running = new Map<number, AbortController>();
let lastId = 0;

const current = () => useComparison.getState().open!;
const setEntries = (entries: readonly Entry[]) => useComparison.setState({ open: { ...current(), entries } });
const put = (entry: Entry) => setEntries(current().entries.map((old) => (old.id === entry.id ? entry : old)));

function stop(id: number): void {
  running.get(id)?.abort();
  running.delete(id);
}

const asking = (question: CompareQuestion) => ({ topic: 'compare', question }) as const;

/** Gives an entry these settings, and measures it once those before it are done. */
export async function measure(id: number, variant: Variant): Promise<void> {
  const { draft, cut } = current();
  stop(id);
  const controller = new AbortController();
  const { signal } = controller;
  running.set(id, controller);
  try {
    const job = variedJob(draft.job, cut, variant);
    const report = (progress: Progress) => void (signal.aborted || put({ id, variant, job, progress }));
    report({ stage: WAITING, fraction: 0 });
    const asked = asking({ kind: 'measure', cut });
    const answer = await engine.ask(
      (api) => api.consult(draft.handle, job, asked, listening(report)),
      signal,
    );
    if (!signal.aborted) put({ id, variant, job, measured: answer as Measured });
  } catch (error) {
    if (!signal.aborted) put({ id, variant, failure: (error as Error).message });
  } finally {
    // Progress comes by a channel of its own, and can arrive after the answer.
    controller.abort();
  }
}

/** Goes ahead of the entries that are still being measured, where it can. */
export async function lookAt<Asked extends Look>({ job }: Entry, look: Asked, signal: AbortSignal) {
  const { draft, cut } = current();
  const request = (isUrgent: boolean) => asking({ ...look, cut, isUrgent });
  const answer =
    (await engine
      .interject((api) => api.consult(draft.handle, job!, request(true)))
      .catch(() => undefined)) ??
    (await engine.ask((api) => api.consult(draft.handle, job!, request(false)), signal));
  return answer as CompareAnswers[Asked['kind']];
}

export function addEntry(variant: Variant): void {
  const id = ++lastId;
  setEntries([...current().entries, { id, variant }]);
  void measure(id, variant);
}

export function removeEntry(id: number): void {
  stop(id);
  setEntries(current().entries.filter((entry) => entry.id !== id));
}

/** What has been measured stays. */
export function cancelEntries(): void {
  for (const id of running.keys()) stop(id);
  setEntries(current().entries.map((entry) => ({ ...entry, progress: undefined })));
}

export const isStopped = ({ progress, measured, failure }: Entry): boolean =>
  !progress && !measured && failure === undefined;

export function carryOn(): void {
  for (const { id, variant } of current().entries.filter(isStopped)) void measure(id, variant);
}

/** Without `cut`, it takes up the entries that the job has kept. */
export function openComparison(cut?: number): void {
  const draft = jobs.store.getState().draft!;
  const varied = cut ?? usualCutOf(draft.job)!;
  const kept = cut === undefined ? draft.job.comparison : undefined;
  for (const id of running.keys()) stop(id);
  setView({ isPlaying: false, picking: undefined });
  useComparison.setState({ open: { draft, cut: varied, entries: [] } });
  for (const variant of kept ?? usualVariants(draft.job, varied)) addEntry(variant);
}

/** The entries for the job to keep: none if they are those it would be given anyway. */
function entriesToKeep(): Job['comparison'] {
  const { draft, cut, entries } = current();
  const variants = entries.map(({ variant }) => variant);
  if (cut !== usualCutOf(draft.job)) return draft.job.comparison;
  return isSame(variants, usualVariants(draft.job, cut)) ? undefined : variants;
}

export function keepEntries(): void {
  if (useComparison.getState().open) void jobs.edit(['comparison'], entriesToKeep());
}

function close(): void {
  const { draft, cut } = current();
  for (const id of running.keys()) stop(id);
  useComparison.setState({ open: undefined });
  const forgetting = asking({ kind: 'forget', cut });
  engine
    .ask((api) => api.consult(draft.handle, draft.job, forgetting))
    .catch(() => 'It has nothing to forget.');
}

/** Goes back to the job, with `chosen` as its finishing cut if that is given. */
export function leaveComparison(chosen?: Entry): void {
  const job = { ...(chosen?.job ?? current().draft.job), comparison: entriesToKeep() };
  const operation = current().cut;
  close();
  useComparison.setState({ wasOpen: true });
  if (chosen) setView({ operation });
  void jobs.edit([], job);
}

const withoutEntries = (job: Job) => ({ ...job, comparison: undefined });

// A comparison is of one job, and ends when another takes its place.
jobs.store.subscribe(({ draft }, before) => {
  const began = useComparison.getState().open?.draft;
  if (!began || !draft || draft === before.draft) return;
  if (draft.handle !== began.handle || !isSame(withoutEntries(draft.job), withoutEntries(began.job))) close();
});
