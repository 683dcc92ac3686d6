import { z } from 'zod';
import { between, field, oneOf } from '../../base/fields.ts';
import { SOLVERS, type SolverName } from '../postures/solvers.ts';
import type { Rotaries } from '../rotaries.ts';

export const USUAL_TILT_LIMIT = 45;

/** Settings of a posture that leans. */
export const tiltSchema = z.strictObject({
  limit: field(between(0, 80, '°').optional(), {
    label: 'Tilt limit',
    help: 'The furthest the cutter leans from upright.',
    unit: '°',
  }),
  smoothing: field(between(0, 200, 'mm').optional(), {
    label: 'Smoothing',
    help: 'The lean is evened out over this much path each way. More is steadier, and fits less closely.',
    unit: 'mm',
    advanced: true,
  }),
  centreFlat: field(z.boolean({ error: 'must be true or false' }).default(true), {
    label: 'Centre the flat',
    help: 'On hills and at edges, lays the middle of the flat bottom on the part, which cuts a wider strip.',
    advanced: true,
  }),
  solver: field(oneOf(SOLVERS).default('auto'), {
    label: 'Solver',
    help: 'How the lean is found. All give the same answer.',
    advanced: true,
  }),
});

/** The same, with everything decided. Angles are radians. */
export interface Leaning {
  readonly rotaries: Rotaries;
  /** No part of the cutter goes below this. */
  readonly table: number;
  readonly limit: number;
  readonly smoothing: number;
  readonly centreFlat: boolean;
  readonly solver: SolverName;
}
