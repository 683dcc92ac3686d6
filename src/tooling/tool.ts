import { z } from 'zod';
import { between, field } from '../base/fields.ts';
import { cutterSchema } from './cutter.ts';

export const holderSchema = z.strictObject({
  diameter: field(between(0.1, 400, 'mm'), {
    label: 'Holder diameter',
    help: 'The width of the collet nut or holder.',
    unit: 'mm',
  }),
  stickOut: field(between(0.1, 1000, 'mm'), {
    label: 'Stick-out',
    help: 'From the tip of the cutter to the holder.',
    unit: 'mm',
  }),
});

/** A cutter as it is mounted. What is left out is not checked, and the verdict says so. */
export const toolSchema = z.strictObject({
  cutter: cutterSchema,
  fluteLength: field(between(0.1, 1000, 'mm').optional(), {
    label: 'Flute length',
    help: 'How far up from the tip the cutter can cut.',
    unit: 'mm',
    advanced: true,
  }),
  holder: holderSchema.optional(),
});

export type Tool = z.infer<typeof toolSchema>;
