import { z } from 'zod';
import { between, field } from '../../base/fields.ts';
import { duration } from '../../simulate/summary.ts';

export const USUAL_SCALLOP = 0.02;

export const scallopField = field(between(0.0005, 10, 'mm'), {
  label: 'Ridge height',
  help: 'The highest ridge (scallop) that may be left between passes.',
  unit: 'mm',
});

export const noteSchema = z.strictObject({
  scallop: scallopField,
  reasons: z.array(z.string().max(1000)).max(64),
  warnings: z.array(z.string().max(1000)).max(64).optional(),
  minutes: z.number().min(0),
  /** The time of the same job finished by a plain ball raster, if there is one to compare. */
  rasterMinutes: z.number().min(0).optional(),
  /** Stands for the settings that were planned, so that a change to any of them shows. */
  stamp: z.string().max(32),
});

/** What a job remembers of how its cuts were chosen. */
export type Note = z.infer<typeof noteSchema>;

interface Noted {
  readonly source: { readonly kind: string };
  readonly plan?: Note;
}

/** The finish that was last planned for, or else a fine one that the tolerance allows. */
export const usualScallopOf = ({ plan, tolerance }: { plan?: Note; tolerance: number }): number =>
  plan?.scallop ?? Math.max(USUAL_SCALLOP, tolerance);

/** Short jobs differ by seconds. */
export const timeOf = (minutes: number): string =>
  minutes < 9.95 ? `${Math.max(0.1, minutes).toFixed(1)} min` : duration(minutes);

/** The FNV-1a hash of all in a parsed job that bears on its plan. Names do not. */
export function stampOf(job: Noted): string {
  const source = job.source.kind === 'file' ? undefined : job.source;
  const text = JSON.stringify({ ...job, source, name: undefined, comparison: undefined, plan: undefined });
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16);
}

/** The job, less a note that an edit has made untrue. */
export function withoutStaleNote<Job extends Noted>(job: Job): Job {
  if (!job.plan || job.plan.stamp === stampOf(job)) return job;
  return Object.fromEntries(Object.entries(job).filter(([key]) => key !== 'plan')) as unknown as Job;
}
