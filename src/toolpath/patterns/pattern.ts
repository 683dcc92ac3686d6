import { z } from 'zod';
import { type Entry, field, oneOf } from '../../base/fields.ts';
import type { WorkOptions } from '../../base/work.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Guide, Site } from '../site.ts';

/** Where a finishing cutter goes. */
export interface Pattern<Schema extends z.ZodObject = z.ZodObject> extends Entry {
  readonly schema: Schema;
  /** Whether the step-over or scallop means anything to it. */
  readonly isSpaced: boolean;
  /** Whether it is laid out in plan, so that any posture can follow it. */
  readonly isFromAbove?: boolean;
  /** Whether a pass must be cut in its guide's direction. */
  readonly isDirected?: boolean;
  /** Whether its passes are level, so that arcs fit them. */
  readonly isLevel?: boolean;
  /** Why it might find nothing to cut, as a sentence. */
  readonly whyEmpty?: string;
  guides(
    tree: MeshTree,
    site: Site,
    settings: z.infer<Schema>,
    work: WorkOptions,
  ): Guide[] | Promise<Guide[]>;
}

export const definePattern = <Schema extends z.ZodObject>(pattern: Pattern<Schema>): Pattern<Schema> =>
  pattern;

export const DIRECTIONS = {
  climb: { label: 'Climb', help: 'The cutter rolls along the wall. A cleaner cut on a stiff machine.' },
  conventional: {
    label: 'Conventional',
    help: 'The cutter works against the feed. Steadier on a light machine.',
  },
} satisfies Record<string, Entry>;

export const directionField = field(oneOf(DIRECTIONS).default('climb'), {
  label: 'Direction',
  help: 'Climb cuts more cleanly; conventional is steadier on a light machine.',
  advanced: true,
});

export const inwardField = field(z.boolean({ error: 'must be true or false' }).default(false), {
  label: 'Work inwards',
  help: 'Start at the outside and end in the middle.',
  advanced: true,
});
