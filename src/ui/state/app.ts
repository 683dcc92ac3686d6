import { useStore } from 'zustand';
import { createEngineClient } from '../../workers/client.ts';
import { createJobStore, type JobState } from './job-store.ts';
import { type Path, valueAt } from './paths.ts';
import { createWorkshopMemory } from './workshop.ts';

export const engine = createEngineClient();
export const workshop = createWorkshopMemory(() => localStorage);
export const jobs = createJobStore(engine, workshop);

export const useJobs = <Slice>(select: (state: JobState) => Slice): Slice => useStore(jobs.store, select);

export const useSetting = <Value = unknown>(path: Path): Value =>
  useJobs(({ draft }) => valueAt(draft?.job, path)) as Value;
