import { z } from 'zod';
import { between } from '../base/fields.ts';

const index = z.int({ error: 'must be a whole number' }).min(0, { error: 'must be 0 or more' });
const listOf = <Item extends z.ZodType>(item: Item) =>
  z.array(item).max(100_000, { error: 'must hold at most 100000 entries' }).default([]);

/** Parts of a model, each counted from 0. */
export const selectionSchema = z.strictObject({
  /** Exact faces. */
  faces: listOf(index),
  bodies: listOf(index),
  /** Each is all that can be reached from a triangle of a mesh without crossing a crease of this many degrees. */
  regions: listOf(z.strictObject({ triangle: index, crease: between(0, 180, '°') })),
});

export type Selection = z.infer<typeof selectionSchema>;
