import { z } from 'zod';
import { field, oneOf } from '../../base/fields.ts';
import { cutterSchema } from '../../tooling/cutter.ts';
import { tiltSchema } from '../../toolpath/lean/settings.ts';
import { schema as finishSchema } from '../../toolpath/operations/finish-settings.ts';
import { PATTERNS } from '../../toolpath/patterns/index.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { ROTARY_PATTERNS } from '../../toolpath/rotary/patterns/index.ts';

export const MAX_VARIANTS = 4;

/** One entry of a comparison: what it changes in the job's finishing cut. */
export const variantSchema = z
  .strictObject({
    cutter: cutterSchema.optional(),
    posture: field(oneOf(POSTURES).optional(), {
      label: 'Posture',
      help: 'How the cutter rests on the part.',
    }),
    pattern: field(oneOf({ ...PATTERNS, ...ROTARY_PATTERNS }).optional(), {
      label: 'Pattern',
      help: 'Where the cutter goes.',
    }),
    angle: field(PATTERNS.raster.schema.shape.angle.unwrap().optional(), {
      label: 'Angle',
      help: 'Of a raster: 0 runs along X, 90 along Y.',
      unit: '°',
    }),
    stepover: finishSchema.shape.stepover,
    scallop: finishSchema.shape.scallop,
    lead: tiltSchema.shape.lead,
  })
  .refine(({ stepover, scallop }) => stepover === undefined || scallop === undefined, {
    path: ['scallop'],
    error: 'cannot be given together with a step-over',
  });

export const comparisonSchema = z
  .array(variantSchema)
  .min(1, { error: 'must hold at least one entry' })
  .max(MAX_VARIANTS, { error: `must hold at most ${MAX_VARIANTS} entries` });

export type Variant = z.infer<typeof variantSchema>;
