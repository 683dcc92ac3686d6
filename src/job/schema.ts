import { z } from 'zod';
import { between, type Entry, field, oneOf } from '../base/fields.ts';
import { machineSchema } from '../machine/settings.ts';
import { fixturesSchema } from '../models/fixtures.ts';
import { legSchema } from '../models/leg/schema.ts';
import { placementSchema } from '../models/placement.ts';
import { plaqueSchema } from '../models/plaque/schema.ts';
import { SAMPLE_MODELS } from '../models/samples/index.ts';
import { surfaceSourceSchema } from '../models/surface/source.ts';
import { MAX_SIZE } from '../models/summary.ts';
import { librarySchema } from '../tooling/library.ts';
import { materialField } from '../tooling/materials.ts';
import { operationSchema } from '../toolpath/operations/index.ts';
import { DEFAULT_TOLERANCE } from '../toolpath/tolerance.ts';
import { noteSchema } from './auto/note.ts';
import { clearanceSchema } from './clearance.ts';
import { comparisonSchema } from './compare/schema.ts';
import { turningSchema } from './turning.ts';

export const JOB_VERSION = 1;
export { MAX_SIZE };
export const MAX_OPERATIONS = 32;

export const sourceSchema = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({ kind: z.literal('sample'), name: oneOf(SAMPLE_MODELS) }),
    z.strictObject({ kind: z.literal('file'), name: z.string().min(1).max(1000) }),
    surfaceSourceSchema,
    plaqueSchema,
    legSchema,
  ],
  { error: 'must be sample, file, surface, plaque or leg' },
);

/** `place` is the share of the way across the stock in X, Y and Z. */
export const ORIGINS = {
  'top-corner': {
    label: 'Top, front left',
    help: 'The top of the stock at its front left corner.',
    place: [0, 0, 1],
  },
  'top-centre': { label: 'Top, middle', help: 'The middle of the top of the stock.', place: [0.5, 0.5, 1] },
  'bottom-corner': {
    label: 'Table, front left',
    help: 'The table at the front left corner of the stock.',
    place: [0, 0, 0],
  },
  'bottom-centre': {
    label: 'Table, middle',
    help: 'The table under the middle of the stock.',
    place: [0.5, 0.5, 0],
  },
  model: {
    label: "The model's own",
    help: 'Keeps the coordinates that the model was drawn in.',
    place: undefined,
  },
} satisfies Record<string, Entry & { place: number[] | undefined }>;

const side = (label: string, help: string) =>
  field(between(0.01, MAX_SIZE, 'mm').optional(), { label, help, unit: 'mm' });

/** A block, with the model in the middle of it in plan. A side that is left out fits the model. */
export const stockSchema = z.strictObject({
  width: side('Width', 'Along X.'),
  depth: side('Depth', 'Along Y.'),
  height: side('Thickness', 'Along Z. What the model does not need stays underneath it.'),
  above: field(between(0, MAX_SIZE, 'mm').default(0), {
    label: 'Above the model',
    help: 'How far the top of the model lies below the top of the stock.',
    unit: 'mm',
    advanced: true,
  }),
  roughed: field(z.boolean({ error: 'must be true or false' }).default(false), {
    label: 'Already roughed',
    help: 'Take the stock as already cut close to shape.',
    advanced: true,
  }),
});

export const jobSchema = z.strictObject({
  /** The version of the format. */
  burin: z.literal(JOB_VERSION),
  name: field(z.string().max(200).default('job'), {
    label: 'Name',
    help: 'Names the program and its files.',
  }),
  source: sourceSchema,
  placement: placementSchema.prefault({}),
  stock: stockSchema.prefault({}),
  /** Used in place of `stock` on a machine with a fourth axis. */
  turning: turningSchema.optional(),
  material: materialField,
  origin: field(oneOf(ORIGINS).default('top-corner'), {
    label: 'Work origin',
    help: 'Where you set X, Y and Z to zero on the machine.',
  }),
  machine: machineSchema.prefault({}),
  /** What holds the stock on a table, and whatever else is in the way. */
  fixtures: fixturesSchema.default([]),
  clearance: clearanceSchema.prefault({}),
  safeHeight: field(between(0.5, 500, 'mm').default(5), {
    label: 'Safe height',
    help: 'How far above the stock, or the tallest clamp that is placed, the cutter travels.',
    unit: 'mm',
    advanced: true,
  }),
  tolerance: field(between(0.001, 0.5, 'mm').default(DEFAULT_TOLERANCE), {
    label: 'Tolerance',
    help: 'The most that the cutter may stray into the part, all causes counted.',
    unit: 'mm',
    advanced: true,
  }),
  /** The cutters to choose from. Left out, they are a usual set. */
  library: librarySchema.optional(),
  /** The entries that Compare opens with. They change nothing in the program. */
  comparison: comparisonSchema.optional(),
  /** Why "Plan for me" chose the cuts. It changes nothing in the program. */
  plan: noteSchema.optional(),
  operations: z
    .array(operationSchema)
    .min(1, { error: 'must hold at least one cut' })
    .max(MAX_OPERATIONS, { error: `must hold at most ${MAX_OPERATIONS} cuts` }),
});

export type Job = z.infer<typeof jobSchema>;
/** A job as it may be written, with the defaults left out. */
export type JobInput = z.input<typeof jobSchema>;
export type ModelSource = Job['source'];
